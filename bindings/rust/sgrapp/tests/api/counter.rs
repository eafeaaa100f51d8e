use std::io::Write;
use std::{env, fs, io, thread};

use sgrapp::{Counter, Kernel, Method, Op, Report, Result, TimeUnit, Window, text_id};

use crate::{complete, pairs, repository};

#[test]
fn movielens_100k_has_the_papers_count() -> Result<()> {
    let folder =
        env::var_os("SGRAPP_DATA_DIR").map_or(repository().join("../shared/data"), Into::into);
    let Ok(data) = fs::read_to_string(folder.join("ml-100k/u.data")) else {
        assert_ne!(env::var("CI").as_deref(), Ok("true"), "no ml-100k in {folder:?}");
        // Not eprintln, which the test harness would hide.
        writeln!(io::stderr(), "skipped: no ml-100k in {folder:?}").unwrap();
        return Ok(());
    };
    let mut counter = Counter::new()?;
    for line in data.lines() {
        let fields: Vec<_> = line.split('\t').collect();
        counter.push_edge(text_id(fields[0]), text_id(fields[1]), fields[3].parse().unwrap())?;
    }
    assert_eq!(counter.query()?.exact, Some(220_548_028));
    Ok(())
}

#[test]
fn a_delete_on_another_thread_removes_its_edges_butterflies() -> Result<()> {
    let (lefts, rights) = complete(4, 5);
    let mut counter = Counter::new()?;
    counter.push_edges(&lefts, &rights, None)?;
    let worker = thread::spawn(move || counter.delete_edge(3, 4, 21).map(|()| counter));
    assert_eq!(worker.join().unwrap()?.query()?.exact, Some(pairs(4) * pairs(5) - 3 * 4));
    Ok(())
}

#[test]
fn batches_with_no_times_use_positions_in_the_stream() -> Result<()> {
    let (lefts, rights) = complete(2, 2);
    let mut counter = Counter::builder().window(Window::Timestamps(4)).build()?;
    counter.push_edges(&lefts, &rights, None)?;
    let reports = counter.feed(&lefts, &rights, None, None)?.map(Result::unwrap);
    assert_eq!(reports.map(|r| (r.start, r.end)).collect::<Vec<_>>(), [(1, 4), (5, 8)]);
    Ok(())
}

#[test]
fn feed_loses_no_report_and_says_where_it_stopped() -> Result<()> {
    let (lefts, rights) = complete(5, 10);
    let mut counter = Counter::builder().window(Window::Timestamps(1)).max_reports(3).build()?;
    let mut feed = counter.feed(&lefts, &rights, None, Some(&[Op::Insert; 50]))?;
    let mut reports: Vec<Report> = feed.by_ref().take(7).collect::<Result<_>>()?;
    let taken = feed.consumed();
    assert!(taken < 50);
    reports.extend(counter.feed(&lefts[taken..], &rights[taken..], None, None)?.flatten());
    assert!(reports.iter().map(|report| report.end).eq(1..=50));
    assert_eq!(reports[49].exact, Some(pairs(5) * pairs(10)));

    for time in 51..=60 {
        counter.push_edge(0, 0, time)?;
    }
    assert_eq!(counter.info()?.dropped_reports, 7);
    Ok(())
}

#[test]
fn reports_that_are_not_reached_stay_unread() -> Result<()> {
    let mut counter = Counter::builder().window(Window::Timestamps(1)).build()?;
    counter.push_edges(&[1, 2, 3], &[1, 2, 3], None)?;
    assert_eq!(counter.reports().next().unwrap()?.window, 0);
    assert_eq!(counter.reports().count(), 2);
    Ok(())
}

#[test]
fn moving_the_clock_closes_a_window() -> Result<()> {
    let mut counter = Counter::builder().slide(10).build()?;
    counter.push_edge(1, 1, 5)?;
    counter.advance_clock(11)?;
    assert_eq!(counter.reports().next().unwrap()?.end, 10);
    Ok(())
}

#[test]
fn a_truth_above_the_estimate_raises_alpha() -> Result<()> {
    let builder = Counter::builder().method(Method::SgrappX).window(Window::Timestamps(4));
    let mut counter = builder.alpha(1.0).alpha_step(0.25).build()?;
    counter.set_truth(0, 1000)?;
    counter.set_truth(1, 2000)?;
    let (lefts, rights) = complete(4, 2);
    assert_eq!(counter.feed(&lefts, &rights, None, None)?.nth(1).unwrap()?.alpha, Some(1.25));
    Ok(())
}

#[test]
fn info_gives_the_progress_and_the_options() -> Result<()> {
    let builder = Counter::builder().method(Method::Exact).window(Window::Timestamps(11));
    let builder = builder.max_edges(12).seed(13).slide(14).span(15).supervise(16);
    let builder = builder.alpha(1.5).tolerance(0.1).alpha_step(0.2).gamma(0.3);
    let builder = builder.max_window_records(17).max_reports(18).time_unit(TimeUnit::Decimal);
    let mut counter = builder.threads(2).kernel(Kernel::Portable).build()?;
    counter.push_edges(&[1, 2, 3, 4, 4], &[0; 5], Some(&[14, 28, 27, -99, 28]))?;

    let info = counter.info()?;
    assert_eq!([info.records, info.late_records, info.dropped_records], [5, 2, 1]);
    assert_eq!([info.windows, info.unread_reports, info.dropped_reports], [1, 1, 0]);
    assert!(info.kept_edges >= 3 && info.memory_bytes > 0);
    assert_eq!((info.method, info.window), (Method::Exact, Window::Timestamps(11)));
    assert_eq!([info.max_edges, info.seed, info.supervise], [12, 13, 16]);
    assert_eq!([info.slide, info.span], [Some(14), Some(15)]);
    assert_eq!([info.alpha, info.tolerance, info.alpha_step, info.gamma], [1.5, 0.1, 0.2, 0.3]);
    assert_eq!([info.max_window_records, info.max_reports], [17, 18]);
    assert_eq!(
        (info.time_unit, info.threads, info.kernel),
        (TimeUnit::Decimal, 2, Kernel::Portable)
    );

    for window in [Window::Manual, Window::Off] {
        let info = Counter::builder().window(window).build()?.info()?;
        assert_eq!((info.window, info.slide, info.span), (window, None, None));
    }
    Ok(())
}

#[test]
fn shards_merge_into_the_whole() -> Result<()> {
    let (lefts, rights) = complete(6, 7);
    let mut whole = Counter::new()?;
    for shard in 0..3 {
        let mut part = Counter::new()?;
        part.push_edges(&lefts, &rights, None)?;
        part.keep_shard(shard, 3)?;
        let edges = (0..42).filter(|&i| sgrapp::edge_shard(lefts[i], rights[i], 3) == Ok(shard));
        assert_eq!(part.query()?.edges, edges.count() as f64);
        whole.merge(&mut part)?;
    }
    assert_eq!(whole.query()?.exact, Some(pairs(6) * pairs(7)));
    Ok(())
}

#[test]
fn the_library_has_the_crates_version() {
    assert_eq!(sgrapp::version(), env!("CARGO_PKG_VERSION"));
}
