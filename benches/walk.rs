//! Walks at random through 1.1 million nodes, and times each tap up to its finished meshes. Nearly
//! every screen has names that were never shaped before. `cargo xtask bench walk` runs this.

use std::hint::black_box;
use std::time::Instant;

use erelt::{Headless, NodeId, Tree, TreeBuilder};
use fastrand::Rng;
use serde::Deserialize;
use serde_json::json;

/// In each view.
const TAPS: usize = 2000;
const MEDIAN_INDEX: usize = TAPS / 2;
const P99_INDEX: usize = TAPS * 99 / 100;
const MS_PER_SECOND: f64 = 1000.0;

// The tree is the one that d3 is given, by `xtask/src/bench/d3.rs`.
const LEVELS: u32 = 6;
const CHILDREN: usize = 10;
// Two primes, which scatter the leaves' weights.
const WEIGHT_MULTIPLIER: u64 = 7919;
const WEIGHT_MODULUS: u64 = 9973;

/// Lets any transition end, on the script's clock.
const SETTLE: &str = "wait 1000";

/// Each view with the keys that lead to it from the one before.
const VIEWS: [(&str, &str); 9] = [
    ("browse", ""),
    ("size", "m"),
    ("paper", "m"),
    ("relt", "mv"),
    ("relt-mc", "v"),
    ("stack", "v"),
    ("paisley", "v"),
    ("list", "v"),
    ("outline", "v"),
];

/// The part of the answer to `scene` that the walk needs.
#[derive(Deserialize)]
struct Scene {
    items: Vec<Item>,
    selected: Vec<Vec<String>>,
}

#[derive(Deserialize)]
struct Item {
    level: usize,
    tap: [f32; 2],
}

fn build_tree() -> Tree {
    let mut builder = TreeBuilder::new("group-1").expect("a short name");
    let mut node_count = 1;
    add_children(&mut builder, NodeId::ROOT, LEVELS, &mut node_count);
    builder.finish()
}

/// Adds `levels` levels below a node. Each name ends in the number of its node.
fn add_children(builder: &mut TreeBuilder, parent: NodeId, levels: u32, node_count: &mut u64) {
    let are_leaves = levels == 1;
    let kind = if are_leaves { "entry" } else { "group" };
    for _ in 0..CHILDREN {
        *node_count += 1;
        let name = format!("{kind}-{node_count}");
        let node = builder.add(parent, name).expect("within the limits");

        if are_leaves {
            let weight = *node_count * WEIGHT_MULTIPLIER % WEIGHT_MODULUS;
            builder.add_weight(node, weight as f64);
        } else {
            add_children(builder, node, levels - 1, node_count);
        }
    }
}

fn run(app: &mut Headless, line: &str) -> Option<String> {
    app.run(line).expect("a valid line")
}

/// A tap on a cell below the focus. Once a leaf is selected, the walk starts again at the top.
fn next_tap(app: &mut Headless, random: &mut Rng) -> String {
    loop {
        let json = run(app, "scene").expect("a scene");
        let scene: Scene = serde_json::from_str(&json).expect("JSON");
        let cells: Vec<&Item> = scene.items.iter().filter(|item| item.level > 0).collect();

        if let Some(cell) = random.choice(cells)
            && scene.selected.is_empty()
        {
            let [x, y] = cell.tap;
            return format!("tap {x} {y}");
        }
        run(app, "key home");
    }
}

/// In milliseconds.
fn time_next_tap(app: &mut Headless, random: &mut Rng) -> f64 {
    let tap = next_tap(app, random);

    let start = Instant::now();
    run(app, &tap);
    run(app, SETTLE);
    black_box(app.triangles());
    start.elapsed().as_secs_f64() * MS_PER_SECOND
}

fn main() {
    let mut app = Headless::new(build_tree());
    let mut random = Rng::with_seed(1);

    for (view, keys) in VIEWS {
        for key in keys.chars() {
            run(&mut app, &format!("key {key}"));
        }

        let mut times: Vec<f64> = (0..TAPS)
            .map(|_| time_next_tap(&mut app, &mut random))
            .collect();
        times.sort_by(f64::total_cmp);

        let result = json!({
            "view": view,
            "median": times[MEDIAN_INDEX],
            "p99": times[P99_INDEX],
        });
        println!("{result}");
    }
}
