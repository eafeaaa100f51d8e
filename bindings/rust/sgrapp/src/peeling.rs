//! Tip and wing numbers.

use sgrapp_sys as sys;

use crate::error::try_collect;
use crate::{Graph, Result, Side};

/// A vertex with its tip number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VertexTip {
    /// The vertex.
    pub id: u64,
    /// The largest k for which it is in a set of vertices of its side that each have at least k
    /// butterflies within the set.
    pub tip: u64,
}

/// An edge with its wing number, also called its bitruss number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EdgeWing {
    /// Its left end.
    pub left: u64,
    /// Its right end.
    pub right: u64,
    /// The largest k for which it is in a set of edges that each have at least k butterflies within
    /// the set.
    pub wing: u64,
}

impl Graph {
    /// The `top` vertices of a side, or all: the largest tip numbers first, and then by id.
    pub fn tips(&mut self, side: Side, top: Option<usize>) -> Result<Vec<VertexTip>> {
        // SAFETY: The handle is live, and each column has room for `rows`.
        let [ids, tips] = self.table(top, |graph, [ids, tips], rows, total| unsafe {
            sys::sgrapp_graph_tips(graph, side as u32, ids, tips, rows, total)
        })?;
        try_collect((0..ids.len()).map(|i| VertexTip { id: ids[i], tip: tips[i] }))
    }

    /// As [`tips`](Self::tips), for edges and their wing numbers. Ties go by left, then right.
    pub fn wings(&mut self, top: Option<usize>) -> Result<Vec<EdgeWing>> {
        let [lefts, rights, wings] =
            // SAFETY: The handle is live, and each column has room for `rows`.
            self.table(top, |graph, [lefts, rights, wings], rows, total| unsafe {
                sys::sgrapp_graph_wings(graph, lefts, rights, wings, rows, total)
            })?;
        let edge = |i| EdgeWing { left: lefts[i], right: rights[i], wing: wings[i] };
        try_collect((0..lefts.len()).map(edge))
    }
}
