//! When two spellings are one name, and when they only look alike.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use slotsat_compile::formats::source::excerpt;
use unicode_normalization::UnicodeNormalization;

/// Soft hyphens, zero-width blanks, and marks of the direction of writing.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'
            ..='\u{202e}' | '\u{2060}' | '\u{feff}'
    )
}

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// What all spellings of a name share: its Unicode compatibility form (NFKC), with plain apostrophes
/// and hyphens, nothing invisible, and no `.0` after a whole number. Exports write `="007"` so that a
/// spreadsheet keeps the zeros.
pub(crate) fn key(name: &str) -> Cow<'_, str> {
    let name = name.trim();
    let quoted = name.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let name = quoted.filter(|inner| !inner.contains('"')).unwrap_or(name);
    if name.is_ascii() {
        return name.strip_suffix(".0").filter(|whole| is_digits(whole)).unwrap_or(name).into();
    }
    let plain = |c: char| match c {
        '\u{2018}' | '\u{2019}' | '\u{2bc}' => '\'',
        '\u{2010}'..='\u{2014}' | '\u{2212}' => '-',
        _ => c,
    };
    let folded: String = name.chars().filter(|&c| !is_invisible(c)).nfkc().map(plain).collect();
    folded.trim().to_owned().into()
}

/// A name as it is written out, with its accents composed (NFC).
pub(crate) fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

/// A name without the HTML that was pasted with it, as in `<b>Art</b>&nbsp;`.
fn without_markup(name: &str) -> String {
    let mut parts = name.split('<');
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once('>').map_or(part, |tag| tag.1));
    [first].into_iter().chain(rest).collect::<String>().replace("&nbsp;", "").replace("&amp;", "&")
}

/// A warning if two names differ only in case, blanks, full stops, quotes, markup or leading zeros.
pub(crate) fn lookalikes<'a>(kind: &str, names: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut seen = FxHashMap::default();
    let mut pairs = names.filter_map(|name| {
        let mut plain = without_markup(&key(name)).to_lowercase();
        plain.retain(|c| !".'\"“”*`".contains(c) && !c.is_whitespace());
        seen.insert(plain.trim_start_matches('0').to_owned(), name).zip(Some(name))
    });
    let (first, second) = pairs.next()?;
    Some(format!(
        "`{}` and `{}` are read as two {kind}; if they are one, spell them alike (such pairs: {})",
        excerpt(first),
        excerpt(second),
        1 + pairs.count()
    ))
}
