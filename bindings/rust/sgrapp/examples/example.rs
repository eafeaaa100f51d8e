//! Prints the butterflies in a file of `left right time` rows.

mod rows;

fn main() -> rows::Result<()> {
    let mut counter = sgrapp::Counter::new()?;
    rows::each(|left, right, time| counter.push_edge(left, right, time))?;
    let total = counter.query()?;
    match total.exact {
        Some(exact) => println!("{exact}"),
        None => println!("{:.0}", total.value),
    }
    Ok(())
}
