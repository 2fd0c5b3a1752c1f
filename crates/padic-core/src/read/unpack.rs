//! Decompresses gzip and xz, the formats in which benchmark files are published.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;

use crate::error::{Error, Result};
use crate::limits::INPUT_BYTES;

/// The memory limit of the xz decoder, in kibibytes. It is twice the 65 MB that the strongest setting of `xz` needs.
const MOST_XZ_MEMORY: u32 = 130 << 10;

/// Decompresses the bytes, or returns them unchanged if they are not compressed. It fails as soon as the output passes
/// the limit on the size of an input.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    let (format, stream): (&str, Box<dyn Read>) = match bytes {
        [0x1f, 0x8b, ..] => ("gzip", Box::new(MultiGzDecoder::new(bytes))),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("xz", Box::new(XzReader::new_mem_limit(bytes, true, MOST_XZ_MEMORY))),
        _ => return Ok(bytes.into()),
    };
    let mut unpacked = Vec::new();
    if let Err(error) = stream.take(INPUT_BYTES as u64 + 1).read_to_end(&mut unpacked) {
        return Err(Error::new(format!("this {format} file is damaged or cut short ({error})")));
    }
    if unpacked.len() > INPUT_BYTES {
        return Err(Error::new(format!(
            "this {format} file is too large once unpacked: the limit is {} MB",
            INPUT_BYTES >> 20
        )));
    }
    Ok(unpacked.into())
}
