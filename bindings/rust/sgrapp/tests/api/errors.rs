use sgrapp::ErrorKind::{Argument, Incompatible, State, Unsupported};
use sgrapp::{Counter, Graph, Method, Op, Result, Window};

use crate::assert_refused;

#[test]
fn slices_of_different_lengths_are_refused() -> Result<()> {
    let (mut counter, mut graph) = (Counter::new()?, Graph::new()?);
    let (two, one, op) = (&[1, 2], &[1], &[Op::Insert]);
    assert_refused(sgrapp::count_butterflies(two, one), Argument, "2 lefts but 1 rights");
    assert_refused(counter.push_edges(one, two, None), Argument, "1 lefts but 2 rights");
    assert_refused(counter.push_edges(two, two, Some(&[])), Argument, "2 lefts but 0 times");
    assert_refused(counter.push_records(two, two, None, op), Argument, "2 lefts but 1 ops");
    assert_refused(counter.feed(one, one, Some(&[1, 2]), None), Argument, "1 lefts but 2 times");
    assert_refused(graph.push_edges(two, &[]), Argument, "2 lefts but 0 rights");
    assert_refused(graph.push_records(two, two, op), Argument, "2 lefts but 1 ops");
    assert_eq!(counter.info()?.records + graph.stats()?.records, 0);
    Ok(())
}

#[test]
fn bad_options_are_refused_with_their_cause() {
    for (builder, cause) in [
        (Counter::builder().max_edges(3), "edges"),
        (Counter::builder().alpha(f64::NAN), "alpha"),
        (Counter::builder().slide(10).span(5), "span"),
        (Counter::builder().max_jump(0), "jump"),
        (Counter::builder().origin(5), "origin"),
        (Counter::builder().window(Window::Timestamps(0)), "0 timestamps"),
        (Counter::builder().window(Window::Timestamps(u64::MAX)), "timestamps"),
        (Counter::builder().window(Window::Off).method(Method::Sgrapp), "window"),
    ] {
        assert_refused(builder.build(), Argument, cause);
    }
    assert_refused(Graph::builder().threads(257).build(), Argument, "threads");
    assert_refused(sgrapp::edge_shard(1, 1, 0), Argument, "0 shards");
}

#[test]
fn what_a_method_cannot_do_is_refused() -> Result<()> {
    let mut fleet = Counter::builder().method(Method::Fleet1).build()?;
    assert_refused(fleet.delete_edge(1, 1, 1), Unsupported, "delete");
    let mut feed = fleet.feed(&[1, 2], &[1, 2], None, Some(&[Op::Insert, Op::Delete]))?;
    assert_refused(feed.next().unwrap(), Unsupported, "delete");
    assert!(feed.next().is_none());

    let mut seeded = Counter::builder().seed(1).build()?;
    assert_refused(Counter::new()?.merge(&mut seeded), Incompatible, "seed");
    Ok(())
}

#[test]
fn a_damaged_state_is_refused_and_changes_nothing() -> Result<()> {
    let (lefts, rights) = crate::complete(3, 3);
    let mut counter = Counter::new()?;
    counter.push_edges(&lefts, &rights, None)?;
    let state = counter.save()?;
    for i in 0..state.len() {
        let mut flipped = state.clone();
        flipped[i] ^= 1;
        assert_refused(counter.load(&flipped), State, "state");
        assert_refused(counter.load(&state[..i]), State, "state");
    }
    assert_eq!(counter.save()?, state);
    Ok(())
}
