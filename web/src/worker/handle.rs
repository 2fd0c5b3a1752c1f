//! The page's end of a worker.
//!
//! Dropping a handle cuts the line: a busy worker is terminated and an idle one is kept for reuse, and either
//! way no later message reaches the old listener.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::messages::{Reply, Request, from_js, to_js};
use crate::browser::{document, window};

const MOST_IDLE: usize = 4;
const LARGEST_REUSED: usize = 100_000;
const SECONDS_TO_ANSWER: usize = 10;
const DIED: &str =
    "the worker stopped unexpectedly, or could not be loaded. Your problem is unchanged, so you can try again";
const SILENT: &str = "the worker stopped answering. Your problem is unchanged, so you can try again";
const BLOCKED: &str = "this browser would not start a Web Worker, which searches need";
/// Loading may be slow on a poor connection, and a failure to load is reported without the watchdog.
const SECONDS_TO_LOAD: usize = 120;

thread_local! {
    static IDLE: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

pub struct WorkerHandle {
    line: Rc<Line>,
    _listeners: [EventListener; 2],
}

struct Line {
    worker: Worker,
    on_reply: Callback<Reply>,
    is_loaded: Cell<bool>,
    /// A request made before the worker had loaded.
    waiting: RefCell<Option<JsValue>>,
    /// Runs while a reply is owed. A worker that the browser kills sends no event, so silence is the only sign.
    watchdog: RefCell<Option<Interval>>,
    size: usize,
    is_broken: Cell<bool>,
}

fn spawn() -> Result<Worker, JsValue> {
    let named = document().document_element().and_then(|root| root.get_attribute("data-worker"));
    Worker::new(&named.unwrap_or_default())
}

/// Loads a worker at a person's first touch, so that it is ready by their first edit and costs the first load nothing.
pub fn warm_up_on_first_touch() {
    let is_begun = Rc::new(Cell::new(false));
    for name in ["pointerdown", "focusin"] {
        let is_begun = is_begun.clone();
        let warm_up = move |_: &web_sys::Event| {
            if !is_begun.replace(true)
                && let Ok(worker) = spawn()
            {
                let loaded = worker.clone();
                EventListener::once(&worker, "message", move |_| IDLE.with_borrow_mut(|idle| idle.push(loaded)))
                    .forget();
            }
        };
        EventListener::once(&document(), name, warm_up).forget();
    }
}

impl WorkerHandle {
    /// `size` is the rows or bytes to be worked on. A larger problem is allowed longer silences.
    pub fn new(size: usize, on_reply: Callback<Reply>) -> Result<Self, String> {
        let idle = IDLE.with_borrow_mut(Vec::pop);
        let is_loaded = Cell::new(idle.is_some());
        let worker = idle.map_or_else(spawn, Ok).map_err(|_| BLOCKED)?;
        let line = Rc::new(Line {
            worker,
            on_reply,
            is_loaded,
            waiting: None.into(),
            watchdog: None.into(),
            size,
            is_broken: false.into(),
        });
        let listen = |name: &'static str, act: fn(&Rc<Line>, &web_sys::Event)| {
            let weak = Rc::downgrade(&line);
            EventListener::new(&line.worker, name, move |event| {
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
        if self.is_loaded.get()
            && self.waiting.take().is_some_and(|request| self.worker.post_message(&request).is_err())
        {
            self.is_broken.set(true);
        }
    }

    fn expect_reply(self: &Rc<Self>) {
        let weak: Weak<Self> = Rc::downgrade(self);
        let patience = if self.is_loaded.get() { SECONDS_TO_ANSWER + self.size / 10_000 } else { SECONDS_TO_LOAD };
        // Seconds are counted one by one, so that those in which the page was frozen are not.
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
            Some(Reply::Ready) => {
                self.is_loaded.set(true);
                self.flush();
            }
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
        if !self.is_loaded.get() {
            // Its files may have gone with a deploy. `updates.js` looks into that.
            let _ = web_sys::Event::new("padic-load-failure").map(|event| window().dispatch_event(&event));
        }
        self.on_reply.emit(Reply::Failed(reason.to_owned()));
    }
}

impl Drop for WorkerHandle {
    fn drop(&mut self) {
        let line = &self.line;
        let is_idle = line.watchdog.take().is_none() && line.is_loaded.get() && !line.is_broken.get();
        // A worker's memory never shrinks, so one that held a large problem is not worth keeping.
        let is_small = line.size <= LARGEST_REUSED;
        IDLE.with_borrow_mut(|idle| {
            if is_idle && is_small && idle.len() < MOST_IDLE {
                idle.push(line.worker.clone())
            } else {
                line.worker.terminate()
            }
        });
    }
}
