//! Does the work of bindings/c/bench.c, and prints the same two lines.

mod rows;

use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

use sgrapp::{Counter, Result};

const BATCH: usize = 4096;
const RUNS: usize = 5;

fn best_seconds(
    records: usize,
    push: impl Fn(&mut Counter, Range<usize>) -> Result<()>,
) -> Result<f64> {
    let mut best = f64::INFINITY;
    for _ in 0..RUNS {
        let mut counter = Counter::new()?;
        let began = Instant::now();
        for start in (0..records).step_by(BATCH) {
            push(&mut counter, start..records.min(start + BATCH))?;
            for report in counter.reports() {
                black_box(report?);
            }
        }
        best = best.min(began.elapsed().as_secs_f64());
    }
    Ok(best)
}

fn main() -> rows::Result<()> {
    let (mut lefts, mut rights, mut times) = (Vec::new(), Vec::new(), Vec::new());
    rows::each(|left, right, time| {
        lefts.push(left);
        rights.push(right);
        times.push(time);
        Ok(())
    })?;
    let records = lefts.len();
    if records == 0 {
        return Err("the file has no rows".into());
    }

    let seconds = best_seconds(records, |counter, batch| {
        counter.push_edges(&lefts[batch.clone()], &rights[batch.clone()], Some(&times[batch]))
    })?;
    println!("batches: {:.0} records/s", records as f64 / seconds);

    let seconds = best_seconds(records, |counter, mut batch| {
        batch.try_for_each(|i| counter.push_edge(lefts[i], rights[i], times[i]))
    })?;
    println!("single push: {:.1} ns", 1e9 * seconds / records as f64);
    Ok(())
}
