//! The declarations of `sgrapp_chance.h`.

use crate::types::*;

pub const SGRAPP_MOST_SHUFFLES: u64 = 1000000;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct sgrapp_chance {
    pub size: usize,
    pub butterflies: u64,
    pub least: u64,
    pub most: u64,
    pub mean: f64,
    pub sd: f64,
    pub z: f64,
}

empty! {
    SGRAPP_CHANCE_INIT: sgrapp_chance;
}

unsafe extern "C" {
    pub fn sgrapp_graph_shuffle(
        graph: *mut sgrapp_graph,
        seed: u64,
        lefts: *mut u64,
        rights: *mut u64,
        capacity: usize,
        count: *mut usize,
    ) -> sgrapp_status;
    pub fn sgrapp_graph_chance(
        graph: *mut sgrapp_graph,
        shuffles: u64,
        seed: u64,
        chance: *mut sgrapp_chance,
    ) -> sgrapp_status;
}
