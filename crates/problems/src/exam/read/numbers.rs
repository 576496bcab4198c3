//! Files of bare numbers that look like Toronto's, with a line of exams for each student, but are not.

use std::collections::BTreeSet;

use super::lines;
use crate::spelling::is_digits;

pub(super) enum Lookalike {
    /// An exam and its number of students on each line.
    Sizes,
    /// A student's number at the start of each line.
    Students,
}

/// `is_stu` says whether the file's name claims Toronto's format, which then gets the benefit of the
/// doubt as long as its exams are numbered without gaps.
pub(super) fn lookalike(text: &str, is_stu: bool) -> Option<Lookalike> {
    let number = |word: &str| word.parse::<u64>().ok().filter(|_| is_digits(word));
    let row = |line: &str| {
        let numbers: Vec<u64> = line.split_whitespace().map(number).collect::<Option<_>>()?;
        (numbers.len() > 1).then_some(numbers)
    };
    let rows: Vec<Vec<u64>> = lines(text).map(row).collect::<Option<_>>()?;
    let firsts: BTreeSet<u64> = rows.iter().map(|row| row[0]).collect();
    let others: BTreeSet<u64> = rows.iter().flat_map(|row| &row[1..]).copied().collect();
    let all: Vec<u64> = firsts.union(&others).copied().collect();
    let has_gaps = all.windows(2).any(|pair| pair[0] + 1 != pair[1]);
    let is_doubtful = rows.len() > 2 && (has_gaps || !is_stu);

    let words = || lines(text).flat_map(str::split_whitespace);
    let padded = words().find(|word| word.len() > 1 && word.starts_with('0'));
    let is_uneven = padded.is_some_and(|padded| words().any(|word| word.len() < padded.len()));
    if rows.iter().all(|row| row.len() == 2) && firsts.len() == rows.len() {
        let counts_up = rows.windows(2).all(|pair| pair[0][0].checked_add(1) == Some(pair[1][0]));
        // In a path or a ring, each student leads on to the next one's exam.
        let is_path = rows.windows(2).all(|pair| pair[0][1] == pair[1][0]);
        let repeats = others.len() < rows.len();
        let falls = rows.iter().all(|row| row[1] < row[0]) && firsts.is_disjoint(&others);
        let is_even = padded.is_some() && !is_uneven;
        if is_uneven
            || counts_up && !is_path && (is_doubtful || rows.len() > 9 && repeats && !is_even)
            || counts_up && !is_stu && has_gaps && rows.len() > 1 && !is_path
            || falls && is_doubtful && !is_even
        {
            return Some(Lookalike::Sizes);
        }
    }
    let is_apart = is_doubtful && padded.is_none() && firsts.is_disjoint(&others);
    let narrow_first = is_uneven && rows.len() > 1 && rows.iter().all(|row| row.len() == 2);
    (is_apart && firsts.len() > 1 || narrow_first).then_some(Lookalike::Students)
}
