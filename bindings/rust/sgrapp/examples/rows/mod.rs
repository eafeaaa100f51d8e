//! Reads the file of `left right time` rows that the program's one argument names.

use std::env;
use std::fs::File;
use std::io::{BufRead, BufReader};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Calls `take` with each row in turn, up to the first error. Blank lines are skipped.
pub fn each(mut take: impl FnMut(u64, u64, i64) -> sgrapp::Result<()>) -> Result<()> {
    let path = env::args().nth(1).ok_or("give a FILE of rows")?;
    let file = File::open(&path).map_err(|cause| format!("{path}: {cause}"))?;
    for (number, line) in (1..).zip(BufReader::new(file).lines()) {
        let line = line?;
        if !line.trim().is_empty() {
            let bad_row = || format!("{path}:{number}: expected `left right time`");
            let (left, right, time) = parse(&line).ok_or_else(bad_row)?;
            take(left, right, time)?;
        }
    }
    Ok(())
}

fn parse(line: &str) -> Option<(u64, u64, i64)> {
    let mut fields = line.split_ascii_whitespace();
    let row =
        (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    fields.next().is_none().then_some(row)
}
