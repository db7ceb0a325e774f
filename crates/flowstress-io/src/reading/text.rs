//! From the bytes of a file to text, whatever its encoding and line ends.

use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flowstress_core::{Error, Result};

/// The largest file that is read.
pub(super) const MOST_BYTES: u64 = 2 << 30;

/// A text file in any usual encoding, without its byte-order mark and with `\n` for line ends.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(read_bytes(path)?).map(|(text, _)| text).map_err(|error| error.at(path.display()))
}

pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |cause: io::Error| match cause.kind() {
        io::ErrorKind::NotFound => Error::input(format!("there is no file {}", path.display()))
            .with_hint("check its name and folder"),
        _ => Error::input(format!("cannot read {}: {cause}", path.display()))
            .with_hint("name a file that you may read"),
    };
    let file = std::fs::File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    let mut bytes = Vec::new();
    if size <= MOST_BYTES {
        bytes.reserve(size as usize);
        file.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if size.max(bytes.len() as u64) > MOST_BYTES {
        return Err(Error::input(format!("{} is larger than 2 GiB", path.display()))
            .with_hint("export fewer rows or columns"));
    }
    Ok(bytes)
}

/// The text and the name of its encoding.
pub(super) fn decode(bytes: Vec<u8>) -> Result<(String, &'static str)> {
    let encoding = Encoding::for_bom(&bytes).map_or_else(|| guess(&bytes), |(marked, _)| marked);
    let text = encoding.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    Ok((text, encoding.name()))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}
