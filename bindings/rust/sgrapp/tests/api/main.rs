//! The crate as its users see it, in one program so that it links once.

mod clock;
mod counter;
mod endless;
mod errors;
mod graph;
mod vectors;

use std::path::{Path, PathBuf};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..")
}

/// The edges of K(m, n), which has `pairs(m) * pairs(n)` butterflies.
fn complete(m: u64, n: u64) -> (Vec<u64>, Vec<u64>) {
    (0..m * n).map(|i| (i / n, i % n)).unzip()
}

fn pairs(n: u64) -> u64 {
    n * (n - 1) / 2
}
