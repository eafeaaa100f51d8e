use sgrapp::{Counter, ErrorKind, Method, Result};

/// A counter that keeps 1000 of the edges of K(2000, 4).
fn over_budget(method: Method) -> Result<Counter> {
    let mut counter = Counter::builder().method(method).max_edges(1000).build()?;
    let (lefts, rights) = crate::complete(2000, 4);
    counter.push_edges(&lefts, &rights, None)?;
    Ok(counter)
}

#[test]
fn endless_thins_the_side_without_hubs() -> Result<()> {
    let info = over_budget(Method::Endless)?.info()?;
    assert_eq!(info.method.to_string(), "endless");
    assert!(info.left_rate > 0.0 && info.left_rate < 0.5);
    assert_eq!(info.right_rate, 1.0);
    Ok(())
}

#[test]
fn auto_becomes_endless_with_all_that_it_has() -> Result<()> {
    let mut counter = over_budget(Method::Auto)?;
    let before = counter.query()?;
    counter.make_endless()?;
    let info = counter.info()?;
    assert_eq!((info.method, info.left_rate, info.right_rate), (Method::Endless, 1.0, 1.0));
    assert!(info.edge_rate > 0.0 && info.edge_rate < 0.5);
    assert_eq!(counter.query()?.value, before.value);
    Ok(())
}

#[test]
fn a_span_cannot_become_endless() -> Result<()> {
    let error = Counter::builder().span(5).build()?.make_endless().unwrap_err();
    assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains("span"));
    Ok(())
}
