use sgrapp::ErrorKind::Argument;
use sgrapp::{Graph, Result};

use crate::{assert_near, assert_refused, graph_of_blocks, pairs};

/// Two copies of K(4, 4), and so the most butterflies that these degrees allow.
fn apart() -> Result<Graph> {
    graph_of_blocks([(0..4, 10..14), (4..8, 14..18)])
}

#[test]
fn a_shuffle_keeps_each_degree_and_follows_its_seed() -> Result<()> {
    let mut graph = apart()?;
    let (lefts, mut rights) = graph.shuffle(1)?;
    assert_eq!(graph.shuffle(1)?.1, rights);
    assert_ne!(graph.shuffle(2)?.1, rights);
    rights.sort();
    assert_eq!((lefts, rights), (0..32).map(|i| (i / 4, 10 + i / 4)).unzip());
    Ok(())
}

#[test]
fn separate_blocks_are_far_above_chance() -> Result<()> {
    let mut graph = apart()?;
    let chance = graph.chance(50, 1)?;
    assert_eq!(chance.butterflies, 2 * pairs(4) * pairs(4));
    assert!((chance.least as f64) < chance.mean && chance.mean < chance.most as f64);
    assert_near(chance.z.unwrap(), (chance.butterflies as f64 - chance.mean) / chance.sd);
    assert!(chance.z > Some(3.0));
    assert_ne!(graph.chance(50, 2)?, chance);
    Ok(())
}

#[test]
fn a_complete_graph_is_its_only_shuffle() -> Result<()> {
    let mut graph = graph_of_blocks([(0..3, 0..4)])?;
    let chance = graph.chance(2, 0)?;
    assert_eq!((chance.mean, chance.sd, chance.z), (18.0, 0.0, None));
    assert_refused(graph.chance(1, 0), Argument, "shuffles");
    Ok(())
}
