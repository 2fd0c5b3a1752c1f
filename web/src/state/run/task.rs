//! Provides `use_task`, a hook with which a component runs a one-off task in a worker and follows its progress.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::shared::Shared;
use crate::worker::handle::WorkerHandle;
use crate::worker::messages::{Answer, Reply, Request, Task};

#[derive(Clone)]
pub enum Stage {
    Idle,
    Working { done: usize, total: usize },
    Done(Shared<Answer>),
    Failed(String),
}

#[derive(Clone)]
pub struct TaskHandle {
    pub stage: UseStateHandle<Stage>,
    /// The best answer of a task that is not done.
    interim: UseStateHandle<Option<Shared<Answer>>>,
    worker: Rc<RefCell<Option<WorkerHandle>>>,
}

#[hook]
pub fn use_task() -> TaskHandle {
    TaskHandle { stage: use_state(|| Stage::Idle), interim: use_state(|| None), worker: use_mut_ref(|| None) }
}

impl TaskHandle {
    pub fn start(&self, task: Result<Task, String>) {
        self.start_then(task, Callback::noop());
    }

    /// Starts the task, and calls `then` with its answer if that answer is text.
    pub fn start_then(&self, task: Result<Task, String>, then: Callback<String>) {
        // The listener holds the worker weakly, so leaving the page ends the work.
        let stage = self.stage.setter();
        let worker = Rc::downgrade(&self.worker);
        let interim = self.interim.setter();
        interim.set(None);
        let on_reply = Callback::from(move |reply| {
            let next = match reply {
                Reply::Progress { done, total } => return stage.set(Stage::Working { done, total }),
                Reply::Interim(answer) => return interim.set(Some(Shared::new(*answer))),
                Reply::Answer(answer) => Stage::Done(Shared::new(*answer)),
                Reply::Failed(reason) => Stage::Failed(reason),
                Reply::Ready | Reply::Report { .. } | Reply::OnTheWay => return,
            };
            drop(worker.upgrade().map(|worker| worker.take()));
            if let Stage::Done(answer) = &next
                && let Answer::Text(text) = &**answer
            {
                then.emit(text.clone());
            }
            stage.set(next);
        });
        self.worker.take();
        let started = task.and_then(|task| {
            let worker = WorkerHandle::new(task.size(), on_reply)?;
            worker.send(&Request::Task(task));
            self.worker.replace(Some(worker));
            Ok(())
        });
        self.stage.set(started.map_or_else(Stage::Failed, |()| Stage::Working { done: 0, total: 1 }));
    }

    pub fn stop(&self) {
        self.halt();
        self.interim.set(None);
    }

    /// Stops, and keeps the best answer so far.
    pub fn halt(&self) {
        self.worker.take();
        self.stage.set(Stage::Idle);
    }

    pub fn is_working(&self) -> bool {
        matches!(*self.stage, Stage::Working { .. })
    }

    pub fn answer(&self) -> Option<&Answer> {
        if let Stage::Done(answer) = &*self.stage { Some(answer) } else { self.interim.as_deref() }
    }

    pub fn failure(&self) -> Option<&str> {
        if let Stage::Failed(reason) = &*self.stage { Some(reason) } else { None }
    }
}
