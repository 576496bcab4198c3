//! The costs and bounds that another solver prints while it runs, each with its time.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

#[derive(Default)]
pub(super) struct Announced {
    path: PathBuf,
    file: Option<File>,
    /// The line that is not complete yet.
    rest: Vec<u8>,
    /// The seconds, whether it is a bound, and the number.
    pub claims: Vec<(f64, bool, i128)>,
}

impl Announced {
    pub fn new(path: PathBuf) -> Self {
        Self { path, ..Self::default() }
    }

    /// Takes in the `o` and `c LB` lines that have been added to the file.
    pub fn listen(&mut self, now: f64) {
        self.file = self.file.take().or_else(|| File::open(&self.path).ok());
        let known = self.rest.len();
        self.file.as_mut().map(|file| file.read_to_end(&mut self.rest));
        let Some(end) = self.rest[known..].iter().rposition(|&byte| byte == b'\n') else { return };
        for line in String::from_utf8_lossy(self.rest.drain(..=known + end).as_slice()).lines() {
            let words = line.split([' ', '\t', ':', '=']).filter(|word| !word.is_empty());
            let (is_bound, number) = match *words.take(3).collect::<Vec<_>>() {
                ["o", cost, ..] => (false, cost),
                ["c", "LB", bound] => (true, bound),
                _ => continue,
            };
            self.claims.extend(number.parse().map(|number| (now, is_bound, number)));
        }
    }
}
