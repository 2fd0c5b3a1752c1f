#![no_main]

use padic_web::state::formats::link::{Link, decode, encode};

libfuzzer_sys::fuzz_target!(|fragment: &str| {
    if let Ok(Link::Problem(document)) = decode(fragment) {
        let _ = (document.options(), document.settings(), document.time_limit());
        assert_eq!(decode(&encode(&document)), Ok(Link::Problem(document)));
    }
});
