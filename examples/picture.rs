//! Builds a tree, and writes it as SVG in every view: `cargo run --example picture -- FOLDER`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use erelt::{Browser, NodeId, TreeBuilder, View};

/// Mean radii in kilometres.
const MOONS: [(&str, &[(&str, f64)]); 4] = [
    ("Earth", &[("Moon", 1737.0)]),
    (
        "Jupiter",
        &[
            ("Io", 1822.0),
            ("Europa", 1561.0),
            ("Ganymede", 2634.0),
            ("Callisto", 2410.0),
        ],
    ),
    (
        "Saturn",
        &[
            ("Dione", 561.0),
            ("Rhea", 764.0),
            ("Titan", 2575.0),
            ("Iapetus", 735.0),
        ],
    ),
    ("Neptune", &[("Triton", 1353.0)]),
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut builder = TreeBuilder::new("Moons")?;
    for (planet, moons) in MOONS {
        let planet = builder.add(NodeId::ROOT, planet)?;
        for &(name, radius) in moons {
            let moon = builder.add(planet, name)?;
            builder.add_weight(moon, radius);
        }
    }
    let folder = env::args_os()
        .nth(1)
        .map_or_else(env::temp_dir, PathBuf::from);
    let browser = Browser::new(builder.finish()).size(480.0, 640.0);
    for &view in View::ALL {
        let path = folder.join(format!("moons-{view:?}.svg").to_lowercase());
        fs::write(&path, browser.clone().view(view).lay_out().svg())?;
        println!("{}", path.display());
    }
    Ok(())
}
