use sgrapp::{EdgeSupport, Graph, Kernel, Result, Side, VertexSupport, count_butterflies};

use crate::{complete, pairs};

#[test]
fn a_complete_graph_has_its_closed_form() {
    let (lefts, rights) = complete(7, 9);
    assert_eq!(count_butterflies(&lefts, &rights), Ok(pairs(7) * pairs(9)));
    assert_eq!(count_butterflies(&[], &[]), Ok(0));
}

#[test]
fn support_comes_largest_first_and_then_by_id() -> Result<()> {
    let mut graph = Graph::builder().threads(2).kernel(Kernel::Portable).build()?;
    assert_eq!(graph.edge_support(None)?, []);
    // K(2, 3), and one edge that is in no butterfly.
    graph.push_edges(&[1, 5, 5, 5, 6, 6, 6], &[7, 7, 8, 9, 7, 8, 9])?;

    let vertex = |id, butterflies| VertexSupport { id, butterflies };
    let lefts = [vertex(5, 3), vertex(6, 3), vertex(1, 0)];
    for (top, rows) in [(None, 3), (Some(0), 0), (Some(2), 2), (Some(usize::MAX), 3)] {
        assert_eq!(graph.vertex_support(Side::Left, top)?, lefts[..rows]);
    }
    assert_eq!(graph.vertex_support(Side::Right, Some(1))?, [vertex(7, 2)]);
    let edges = graph.edge_support(None)?;
    assert_eq!(edges[1], EdgeSupport { left: 5, right: 8, butterflies: 2 });
    assert_eq!(edges[6..], [EdgeSupport { left: 1, right: 7, butterflies: 0 }]);
    Ok(())
}
