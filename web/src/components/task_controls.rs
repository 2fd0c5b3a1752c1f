//! Renders the button that starts a worker task, with the task's progress bar or its error.

use yew::prelude::*;

use super::controls::{alert, button, button_if, progress};
use crate::state::run::task::{Stage, TaskHandle};
use crate::worker::messages::Task;

pub fn task_controls(handle: &TaskHandle, label: &str, task: impl Fn() -> Result<Task, String> + 'static) -> Html {
    let starter = handle.clone();
    let stopper = handle.clone();
    html! {
        <div>
            <div class="buttons">
                {button_if(!handle.is_working(), "primary", label, Callback::from(move |_| starter.start(task())))}
                <span class="unseen" role="status">{if handle.answer().is_some() { "Finished." } else { "" }}</span>
                if let Stage::Working { done, total } = *handle.stage {
                    {progress(label, done as f64, total as f64)}
                    {button("", "Stop", Callback::from(move |_| stopper.stop()))}
                }
            </div>
            {alert(handle.failure())}
        </div>
    }
}
