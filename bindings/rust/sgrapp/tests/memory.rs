//! A program of its own, so that no other test's memory is measured.
#![cfg(target_os = "linux")]

use sgrapp::{Counter, Graph};

fn resident_kib_after(handles: u32) -> i64 {
    for _ in 0..handles {
        Counter::new().unwrap().push_edge(1, 2, 3).unwrap();
        Graph::new().unwrap().push_edges(&[1], &[2]).unwrap();
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let mut words = status.split_whitespace().skip_while(|&word| word != "VmRSS:");
    words.nth(1).unwrap().parse().unwrap()
}

#[test]
fn dropping_100000_counters_and_graphs_leaves_memory_flat() {
    let before = resident_kib_after(1000);
    let growth = resident_kib_after(100_000) - before;
    println!("they added {growth} KiB");
    assert!(growth < 1024);
}
