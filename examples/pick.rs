//! Opens the browser on the program's own data, once for each thing that it needs to know.

use std::error::Error;
use std::ops::ControlFlow;

use erelt::{Browser, NodeId, TreeBuilder};

const CITIES: [(&str, [&str; 3]); 3] = [
    ("Africa", ["Accra", "Cairo", "Nairobi"]),
    ("Asia", ["Hanoi", "Seoul", "Tashkent"]),
    ("Europe", ["Lisbon", "Oslo", "Sofia"]),
];

fn main() -> Result<(), Box<dyn Error>> {
    for question in ["From", "To"] {
        let mut builder = TreeBuilder::new(question)?;
        for (continent, cities) in CITIES {
            let continent = builder.add(NodeId::ROOT, continent)?;
            cities
                .iter()
                .try_for_each(|city| builder.add(continent, city).map(drop))?;
        }
        Browser::new(builder.finish()).open(|tree, city| {
            println!("{question}: {}", tree.name(city));
            ControlFlow::Break(())
        })?;
    }
    Ok(())
}
