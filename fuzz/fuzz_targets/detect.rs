#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| padic_fuzz::read(bytes, None));
