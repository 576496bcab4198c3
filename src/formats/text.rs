//! Bytes as text, whatever their character encoding and line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
        .filter(|&found| found.is_ascii_compatible() && found != UTF_8)
}

/// Returns the text, in which every line ends in a line feed, and whether its encoding is a guess.
///
/// A byte-order mark decides first, then the zero bytes of UTF-16, then being valid UTF-8, and then
/// an XML declaration. The guess is Windows-1252, which keeps different names different.
pub(super) fn decode(bytes: Vec<u8>) -> (String, bool) {
    let marked = Encoding::for_bom(&bytes).or(match *bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, 0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    });
    let convert = |encoding: &'static Encoding, bytes: &[u8]| {
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    };
    let decoded = marked
        .map(|(encoding, mark)| convert(encoding, &bytes[mark..]))
        .map_or_else(|| String::from_utf8(bytes), Ok);
    let guessed = decoded.as_ref().is_err_and(|invalid| declared(invalid.as_bytes()).is_none());
    let mut text = decoded.unwrap_or_else(|invalid| {
        convert(declared(invalid.as_bytes()).unwrap_or(WINDOWS_1252), invalid.as_bytes())
    });
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    (text, guessed)
}
