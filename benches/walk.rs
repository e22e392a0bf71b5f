//! Walks at random through 1.1 million nodes, and times each tap up to its finished meshes. Nearly
//! every screen has names that were never shaped before. `cargo xtask bench walk` runs this.

use std::hint::black_box;
use std::time::Instant;

use erelt::{Headless, NodeId, Tree, TreeBuilder};
use fastrand::Rng;
use serde::Deserialize;
use serde_json::json;

const TAPS: usize = 2000;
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

/// The tree that the peer gets: six levels of ten children, with numbered names.
fn tree() -> Tree {
    fn grow(builder: &mut TreeBuilder, parent: NodeId, depth: u32, count: &mut u64) {
        for _ in 0..10 {
            *count += 1;
            let name = format!("{}-{count}", if depth == 1 { "entry" } else { "group" });
            let node = builder.add(parent, name).expect("within the limits");
            if depth == 1 {
                builder.add_weight(node, (*count * 7919 % 9973) as f64);
            } else {
                grow(builder, node, depth - 1, count);
            }
        }
    }
    let mut builder = TreeBuilder::new("group-1").expect("a short name");
    grow(&mut builder, NodeId::ROOT, 6, &mut 1);
    builder.finish()
}

fn run(app: &mut Headless, line: &str) -> Option<String> {
    app.run(line).expect("a valid line")
}

/// A tap on a cell below the focus. Once a leaf is selected, the walk starts again at the top.
fn next_tap(app: &mut Headless, random: &mut Rng) -> String {
    loop {
        let scene: Scene =
            serde_json::from_str(&run(app, "scene").expect("a scene")).expect("JSON");
        let cells: Vec<&Item> = scene.items.iter().filter(|item| item.level > 0).collect();
        match random.choice(cells).filter(|_| scene.selected.is_empty()) {
            Some(Item { tap: [x, y], .. }) => return format!("tap {x} {y}"),
            None => run(app, "key home"),
        };
    }
}

fn main() {
    let (mut app, mut random) = (Headless::new(tree()), Rng::with_seed(1));
    for (view, keys) in VIEWS {
        keys.chars()
            .for_each(|key| _ = run(&mut app, &format!("key {key}")));
        let time_a_tap = |_| {
            let (tap, start) = (next_tap(&mut app, &mut random), Instant::now());
            [&tap, "wait 1000"]
                .into_iter()
                .for_each(|line| _ = run(&mut app, line));
            black_box(app.triangles());
            start.elapsed().as_secs_f64() * 1000.0
        };
        let mut times: Vec<f64> = (0..TAPS).map(time_a_tap).collect();
        times.sort_by(f64::total_cmp);
        println!(
            "{}",
            json!({ "view": view, "median": times[TAPS / 2], "p99": times[TAPS * 99 / 100] })
        );
    }
}
