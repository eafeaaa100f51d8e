use sgrapp::ErrorKind::{Argument, Limit};
use sgrapp::{Graph, PairRules, Rank, Result, Side};

use crate::{assert_refused, graph_of_blocks, pairs};

/// Three pairs of lefts, which each rank puts in another order:
///
/// | Pair | Degrees | Shared | Jaccard | Cosine |
/// |------|---------|--------|---------|--------|
/// | 1, 2 | 4, 9    | 3      | 0.3     | 0.5    |
/// | 3, 4 | 2, 7    | 2      | 0.286   | 0.535  |
/// | 5, 6 | 1, 1    | 1      | 1       | 1      |
fn three_pairs() -> Result<Graph> {
    graph_of_blocks([(1..2, 0..4), (2..3, 1..10), (3..4, 20..22), (4..5, 20..27), (5..7, 30..31)])
}

#[test]
fn pairs_have_their_figures_and_come_in_the_order_of_their_rank() -> Result<()> {
    let mut graph = three_pairs()?;
    let best = graph.pairs(Side::Left, PairRules::default(), Some(1))?[0];
    assert_eq!((best.first, best.second, best.shared, best.butterflies), (1, 2, 3, 3));
    assert_eq!((best.jaccard, best.cosine), (0.3, 0.5));
    for (rank, firsts) in
        [(Rank::Shared, [1, 3, 5]), (Rank::Jaccard, [5, 1, 3]), (Rank::Cosine, [5, 3, 1])]
    {
        let found = graph.pairs(Side::Left, PairRules::default().rank(rank), None)?;
        assert_eq!(found.iter().map(|pair| pair.first).collect::<Vec<_>>(), firsts);
    }
    Ok(())
}

#[test]
fn the_top_and_the_minimum_limit_the_pairs() -> Result<()> {
    let mut graph = graph_of_blocks([(0..3, 0..10)])?;
    for (min_shared, top, count) in
        [(3, None, pairs(10)), (3, Some(7), 7), (1, Some(0), 0), (4, None, 0)]
    {
        let rules = PairRules::default().min_shared(min_shared);
        assert_eq!(graph.pairs(Side::Right, rules, top)?.len() as u64, count);
    }
    Ok(())
}

#[test]
fn a_bad_search_for_pairs_is_refused_with_its_cause() -> Result<()> {
    // A star of 5,000 lefts has over 12 million pairs.
    let mut graph = graph_of_blocks([(0..5000, 0..1)])?;
    let rules = PairRules::default();
    assert_refused(graph.pairs(Side::Left, rules.min_shared(0), None), Argument, "min_shared");
    assert_refused(graph.pairs(Side::Left, rules, None), Limit, "min_shared");
    Ok(())
}
