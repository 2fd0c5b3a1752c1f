//! Defines `WorkerHandle`, through which the page sends requests to a Web Worker and receives its replies.
//!
//! Dropping a handle ends the connection. A busy worker is terminated and an idle one is kept for reuse, and either way
//! no later message reaches the old listener.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::MessageEvent;
use yew::Callback;

use super::messages::{Reply, Request, from_js, to_js};
use super::pool::{self, PooledWorker};
use crate::browser::window;

/// A worker's memory never shrinks, so one that held a problem of more rows or bytes than this is not kept.
const LARGEST_REUSED: usize = 100_000;
const SECONDS_TO_ANSWER: usize = 10;
const DIED: &str =
    "the worker stopped unexpectedly, or could not be loaded. Your problem is unchanged, so you can try again";
const SILENT: &str = "the worker stopped answering. Your problem is unchanged, so you can try again";
const BLOCKED: &str = "this browser would not start a Web Worker, which searches need";
/// A worker gets this long to load, as a connection may be slow. A failure to load raises an error event, and so does
/// not wait for this limit.
const SECONDS_TO_LOAD: usize = 120;

pub struct WorkerHandle {
    line: Rc<Line>,
    _listeners: [EventListener; 2],
}

struct Line {
    pooled: Rc<PooledWorker>,
    on_reply: Callback<Reply>,
    /// A request made before the worker had loaded.
    waiting: RefCell<Option<JsValue>>,
    /// A timer that runs while a reply is awaited. A worker that the browser kills sends no event, so silence is the
    /// only sign.
    watchdog: RefCell<Option<Interval>>,
    size: usize,
    is_broken: Cell<bool>,
}

impl WorkerHandle {
    /// Takes a worker from the pool. `size` is the number of rows or bytes to be worked on, and a larger problem is
    /// allowed a longer silence before the worker is presumed dead.
    pub fn new(size: usize, on_reply: Callback<Reply>) -> Result<Self, String> {
        let line = Rc::new(Line {
            pooled: pool::take().map_err(|_| BLOCKED)?,
            on_reply,
            waiting: None.into(),
            watchdog: None.into(),
            size,
            is_broken: false.into(),
        });
        let listen = |name: &'static str, act: fn(&Rc<Line>, &web_sys::Event)| {
            let weak = Rc::downgrade(&line);
            EventListener::new(&line.pooled.worker, name, move |event| {
                if let Some(line) = weak.upgrade() {
                    act(&line, event);
                }
            })
        };
        let listeners = [listen("message", Line::receive), listen("error", |line, _| line.fail(DIED))];
        Ok(Self { line, _listeners: listeners })
    }

    pub fn send(&self, request: &Request) {
        self.line.waiting.replace(Some(to_js(request)));
        self.line.flush();
    }
}

impl Line {
    fn flush(self: &Rc<Self>) {
        self.expect_reply();
        if self.pooled.is_loaded()
            && self.waiting.take().is_some_and(|request| self.pooled.worker.post_message(&request).is_err())
        {
            self.is_broken.set(true);
        }
    }

    fn expect_reply(self: &Rc<Self>) {
        let weak: Weak<Self> = Rc::downgrade(self);
        let patience = if self.pooled.is_loaded() { SECONDS_TO_ANSWER + self.size / 10_000 } else { SECONDS_TO_LOAD };
        // Seconds are counted one tick at a time, so that time in which the page was frozen does not count.
        let mut seconds = 0;
        let tick = move || {
            seconds += 1;
            if seconds == patience
                && let Some(line) = weak.upgrade()
            {
                line.fail(SILENT);
            }
        };
        self.watchdog.replace(Some(Interval::new(1_000, tick)));
    }

    fn receive(self: &Rc<Self>, event: &web_sys::Event) {
        match from_js(&event.unchecked_ref::<MessageEvent>().data()) {
            None => self.fail(DIED),
            Some(Reply::Ready) => self.flush(),
            Some(reply) => {
                if matches!(reply, Reply::Progress { .. } | Reply::Interim(_)) {
                    self.expect_reply();
                } else {
                    self.watchdog.take();
                }
                self.on_reply.emit(reply);
            }
        }
    }

    fn fail(&self, reason: &str) {
        self.is_broken.set(true);
        if !self.pooled.is_loaded() {
            // A new deployment may have removed the worker's files. `updates.js` checks for that when it gets this
            // event.
            let _ = web_sys::Event::new("padic-load-failure").map(|event| window().dispatch_event(&event));
        }
        self.on_reply.emit(Reply::Failed(reason.to_owned()));
    }
}

impl Drop for WorkerHandle {
    fn drop(&mut self) {
        let line = &self.line;
        let owes_reply = line.watchdog.take().is_some();
        // A worker that is still loading has been sent nothing, and starting another would only begin the wait again.
        let is_reusable = !line.pooled.is_loaded() || (!owes_reply && line.size <= LARGEST_REUSED);
        if is_reusable && !line.is_broken.get() {
            pool::give_back(line.pooled.clone());
        }
    }
}
