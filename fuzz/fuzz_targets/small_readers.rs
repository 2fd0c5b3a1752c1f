#![no_main]

use padic_core::{Kind, Options, Problem, read};

// Samples for a fit, and a typed point.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = padic_core::fit::Samples::read(text);
    let problem = &Problem::read("a or b", Some(Kind::Logic)).unwrap()[0];
    let frame = problem.compile(&Options::default()).unwrap();
    let _ = problem.named_point(text, &frame);
    let _ = read::labels(text);
    if let Ok(point) = read::point(text, &frame) {
        frame.loss(&point).unwrap();
    }
});
