#![no_main]

use padic_core::read::decode;

// The first byte picks a signature, so that every try reaches an unpacker.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let signature: &[u8] = if bytes.first() == Some(&0xfd) { b"\xfd7zXZ" } else { b"\x1f\x8b" };
    let _ = decode(&[signature, bytes.get(signature.len()..).unwrap_or_default()].concat());
});
