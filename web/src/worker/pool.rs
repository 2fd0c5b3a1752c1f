//! Starts Web Workers, and keeps a few idle ones so that a search can begin at once.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::Worker;

use crate::browser::{self, document};

const MOST_IDLE: usize = 4;

thread_local! {
    static IDLE: RefCell<Vec<Rc<PooledWorker>>> = const { RefCell::new(Vec::new()) };
    static HAS_STARTED_ANY: Cell<bool> = const { Cell::new(false) };
}

/// A worker that knows whether it has loaded. It is terminated when the last reference to it is dropped.
pub struct PooledWorker {
    pub worker: Worker,
    is_loaded: Rc<Cell<bool>>,
    has_failed: Rc<Cell<bool>>,
    _listeners: [EventListener; 2],
}

impl PooledWorker {
    fn start() -> Result<Rc<Self>, JsValue> {
        HAS_STARTED_ANY.set(true);
        let script = document().document_element().and_then(|root| root.get_attribute("data-worker"));
        let worker = Worker::new(&script.unwrap_or_default())?;
        let flag_set_by = |event: &'static str| {
            let flag = Rc::new(Cell::new(false));
            (flag.clone(), EventListener::once(&worker, event, move |_| flag.set(true)))
        };
        // A worker's first message says that it has loaded.
        let (is_loaded, on_message) = flag_set_by("message");
        let (has_failed, on_error) = flag_set_by("error");
        Ok(Rc::new(Self { worker, is_loaded, has_failed, _listeners: [on_message, on_error] }))
    }

    pub fn is_loaded(&self) -> bool {
        self.is_loaded.get()
    }
}

impl Drop for PooledWorker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// Returns an idle worker, or else a new one. Either may still be loading.
pub fn take() -> Result<Rc<PooledWorker>, JsValue> {
    let idle = IDLE.with_borrow_mut(|idle| {
        idle.retain(|worker| !worker.has_failed.get());
        idle.sort_by_key(|worker| worker.is_loaded());
        idle.pop()
    });
    idle.map_or_else(PooledWorker::start, Ok)
}

/// Keeps a worker that owes no reply, if there is room for it.
pub fn give_back(worker: Rc<PooledWorker>) {
    IDLE.with_borrow_mut(|idle| idle.extend((idle.len() < MOST_IDLE).then_some(worker)));
}

/// Fetches a worker once the page has been drawn, so that it delays nothing and is ready when Start is pressed.
pub fn warm_up_once_drawn() {
    spawn_local(async {
        browser::painted().await;
        if !HAS_STARTED_ANY.get()
            && let Ok(worker) = PooledWorker::start()
        {
            give_back(worker);
        }
    });
}
