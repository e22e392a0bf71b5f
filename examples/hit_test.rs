//! Taps down to one of a million siblings without a window, and says what each tap hits.

use erelt::{Browser, Limit, NodeId, TreeBuilder};

fn main() -> Result<(), Limit> {
    let mut builder = TreeBuilder::new("Tickets")?;
    for number in 1..=1_000_000 {
        builder.add(NodeId::ROOT, format!("No. {number}"))?;
    }
    let browser = Browser::new(builder.finish());
    let (mut layout, [x, y]) = (browser.lay_out(), [340.0, 760.0]);
    while let Some(cell) = layout.hit(x, y) {
        println!(
            "{:?} among {} cells: {}",
            cell.kind,
            layout.cells().len(),
            cell.lines.join(" ")
        );
        if let Some(leaf) = layout.tap(x, y) {
            println!("Chosen: {}", browser.tree().name(leaf));
            break;
        }
    }
    Ok(())
}
