//! Drives the whole app, search included, with the lines of a replay script.

use std::error::Error;

use erelt::{Headless, NodeId, TreeBuilder};

fn main() -> Result<(), Box<dyn Error>> {
    let mut builder = TreeBuilder::new("Pantry")?;
    for name in ["Crème fraîche", "Flour", "Jalapeños"] {
        builder.add(NodeId::ROOT, name)?;
    }
    let mut app = Headless::new(builder.finish());
    for line in ["type creme", "key enter", "scene"] {
        if let Some(json) = app.run(line)? {
            println!(
                "{}",
                serde_json::from_str::<serde_json::Value>(&json)?["selected"]
            );
        }
    }
    Ok(())
}
