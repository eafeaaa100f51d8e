use sgrapp::{Counter, ErrorKind, Result, Window};

use crate::complete;

#[test]
fn a_jump_is_refused_until_the_clock_is_moved() -> Result<()> {
    let mut counter = Counter::builder().max_jump(10).build()?;
    let (lefts, rights) = complete(2, 2);
    let error = counter.push_edges(&lefts, &rights, Some(&[100, 110, 120, 9000])).unwrap_err();
    assert_eq!((error.kind(), error.consumed()), (ErrorKind::Jump, 3));
    assert_eq!(counter.push_edge(1, 1, 9000).unwrap_err().kind(), ErrorKind::Jump);
    let info = counter.info()?;
    assert_eq!((info.records, info.max_jump, info.latest_time), (3, Some(10), Some(120)));

    counter.advance_clock(9000)?;
    counter.push_edge(1, 1, 9000)?;
    assert_eq!(counter.query()?.exact, Some(1));
    Ok(())
}

#[test]
fn feed_says_where_a_jump_is_and_loses_no_report() -> Result<()> {
    let builder = Counter::builder().max_jump(10).window(Window::Timestamps(1)).max_reports(2);
    let mut counter = builder.build()?;
    let (lefts, rights) = complete(2, 3);
    let times = [1, 2, 3, 4, 5, 9000];
    let mut results: Vec<_> = counter.feed(&lefts, &rights, Some(&times), None)?.collect();
    let error = results.pop().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.consumed()), (ErrorKind::Jump, 5));
    assert_eq!(results.len() + counter.reports().count(), 5);
    Ok(())
}

#[test]
fn an_origin_starts_each_window() -> Result<()> {
    let mut counter = Counter::builder().slide(10).origin(-7).build()?;
    counter.push_edges(&[1, 1, 1], &[1, 2, 3], Some(&[3, 12, 13]))?;
    let report = counter.reports().next().unwrap()?;
    assert_eq!((report.start, report.end, report.window_records), (3, 13, 2));
    assert_eq!(counter.info()?.origin, Some(-7));
    Ok(())
}

#[test]
fn times_that_are_not_set_are_none() -> Result<()> {
    let info = Counter::new()?.info()?;
    assert_eq!([info.max_jump, info.origin, info.latest_time], [None; 3]);
    Ok(())
}
