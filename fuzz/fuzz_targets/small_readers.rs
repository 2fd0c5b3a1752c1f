#![no_main]

use padic_core::read::{plan::Plan, point, samples};
use padic_core::{Kind, Options, Problem};

// Samples for a fit, a typed point, and a language model's reply.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = samples::read(text);
    let frame = Problem::read("a or b", Some(Kind::Logic)).unwrap()[0].compile(&Options::default()).unwrap();
    let _ = (point::read_named(text, frame.names(), str::parse), point::read_labels(text));
    if let Ok(point) = point::read(text, &frame) {
        frame.loss(&point).unwrap();
    }
    if let Ok(Ok(logic)) = serde_json::from_str::<Plan>(text).map(|plan| plan.to_logic()) {
        Problem::read(logic, Some(Kind::Logic)).unwrap();
    }
});
