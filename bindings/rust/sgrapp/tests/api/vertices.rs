use sgrapp::ErrorKind::Unsupported;
use sgrapp::{Counter, EdgeWing, Graph, Method, Result, Side, VertexTip};

use crate::{assert_near, assert_refused, complete, graph_of_blocks, pairs};

/// The lefts 5 and 6 on the rights 7, 8 and 9, left 1 on 7 and 8, and left 2 on 9.
fn nested() -> Result<Graph> {
    graph_of_blocks([(5..7, 7..10), (1..2, 7..9), (2..3, 9..10)])
}

#[test]
fn vertices_have_their_degree_and_clustering() -> Result<()> {
    let mut graph = nested()?;
    let lefts = graph.vertices(Side::Left, None)?;
    let best = lefts[0];
    assert_eq!((best.id, best.butterflies, best.degree, best.estimate), (5, 4, 3, 4.0));
    // Each of its 3 edges is the middle of 2 * 2 paths, and each of its butterflies closes two.
    assert_eq!(best.clustering, Some(8.0 / 12.0));
    assert_eq!((lefts[3].id, lefts[3].clustering), (2, None));
    let rights = graph.vertices(Side::Right, Some(1))?;
    assert_eq!((rights.len(), rights[0].id), (1, 7));
    Ok(())
}

#[test]
fn tips_and_wings_count_only_the_butterflies_within_their_set() -> Result<()> {
    let mut graph = nested()?;
    let vertex = |id, tip| VertexTip { id, tip };
    assert_eq!(
        graph.tips(Side::Left, None)?,
        [vertex(5, 3), vertex(6, 3), vertex(1, 2), vertex(2, 0)]
    );
    assert_eq!(graph.tips(Side::Right, Some(1))?, [vertex(7, 3)]);
    let edge = |left, right, wing| EdgeWing { left, right, wing };
    assert_eq!(graph.wings(Some(1))?, [edge(1, 7, 2)]);
    assert_eq!(graph.wings(None)?[7..], [edge(6, 9, 2), edge(2, 9, 0)]);
    Ok(())
}

#[test]
fn a_kept_graph_outlives_its_counter() -> Result<()> {
    let mut counter = Counter::new()?;
    let (lefts, rights) = complete(3, 4);
    counter.push_edges(&lefts, &rights, None)?;
    let mut graph = counter.kept_graph()?;
    drop(counter);
    assert_eq!(graph.stats()?.butterflies, pairs(3) * pairs(4));

    let mut modelled = Counter::builder().method(Method::Sgrapp).build()?;
    assert_refused(modelled.kept_graph(), Unsupported, "graph");
    Ok(())
}

#[test]
fn the_graph_of_a_sample_scales_its_estimates() -> Result<()> {
    let mut counter = Counter::builder().max_edges(400).build()?;
    let (lefts, rights) = complete(30, 30);
    counter.push_edges(&lefts, &rights, None)?;
    let (info, mut graph) = (counter.info()?, counter.kept_graph()?);
    assert_eq!(graph.stats()?.edges, info.kept_edges);
    let best = graph.vertices(Side::Left, Some(1))?[0];
    assert_near(best.estimate, best.butterflies as f64 / info.edge_rate.powi(4));
    assert_refused(graph.push_edges(&lefts, &rights), Unsupported, "sample");
    Ok(())
}
