//! Times a tap up to the new scene and its meshes, in trees of very different sizes. A screen
//! should cost what it shows, so the times should be alike. `cargo xtask bench tap` runs this and
//! prints the ratios.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, criterion_group, criterion_main};
use erelt::{Headless, NodeId, Tree, TreeBuilder};
use serde_json::Value;

/// Each view with the keys that lead to it from the one before.
const VIEWS: [(&str, &str); 8] = [
    ("paper", "mm"),
    ("browse", "m"),
    ("relt", "v"),
    ("relt-mc", "v"),
    ("stack", "v"),
    ("paisley", "v"),
    ("list", "v"),
    ("outline", "v"),
];

/// Each tree's name, its nodes, and the children of each inner node.
const TREES: [(&str, usize, usize); 5] = [
    ("tree-1k", 1000, 4),
    ("tree-10m", 10_000_000, 4),
    ("folder-1k", 1001, 1000),
    ("folder-30k", 30_001, 30_000),
    ("folder-1m", 1_000_001, 1_000_000),
];

/// Several cells are tapped in turn, so that no one branch decides the figure.
const CELLS_TAPPED: usize = 4;
/// Lets any transition end, on the script's clock.
const SETTLE: &str = "wait 1000";

// Shorter than criterion's defaults, since each view is measured in each tree.
const WARM_UP_TIME: Duration = Duration::from_millis(400);
const MEASUREMENT_TIME: Duration = Duration::from_millis(1500);
const SAMPLES: usize = 30;

/// 2⁶⁴ divided by the golden ratio. Its multiples have well-mixed bits.
const HASH_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
const LETTERS: u8 = 26;

/// Every inner node has `width` children, filled in level by level. Names repeat from one parent
/// to the next, so that trees of all sizes show text of the same length.
fn build_tree(node_count: usize, width: usize) -> Tree {
    let mut builder = TreeBuilder::new("Root").expect("a short name");
    let mut nodes = vec![NodeId::ROOT];
    for index in 0..node_count - 1 {
        let parent = nodes[index / width];
        let node = builder.add(parent, name(index % width));
        nodes.push(node.expect("within the limits"));
    }
    builder.finish()
}

/// Eight letters that look random.
fn name(number: usize) -> String {
    let hash = (number as u64 + 1).wrapping_mul(HASH_MULTIPLIER);
    hash.to_be_bytes()
        .iter()
        .map(|byte| char::from(b'a' + byte % LETTERS))
        .collect()
}

fn run(app: &mut Headless, line: &str) -> Option<String> {
    app.run(line).expect("a valid line")
}

/// The script lines that tap the first few cells below the focus.
fn tap_lines(app: &mut Headless) -> Vec<String> {
    let json = run(app, "scene").expect("a scene");
    let scene: Value = serde_json::from_str(&json).expect("a scene");
    let items = scene["items"].as_array().expect("a scene");

    items
        .iter()
        .filter(|item| item["level"] == 1 && item["kind"] != "more")
        .take(CELLS_TAPPED)
        .map(|item| format!("tap {} {}", item["tap"][0], item["tap"][1]))
        .collect()
}

fn time_tap(app: &mut Headless, tap: &str) -> Duration {
    run(app, "key home");
    run(app, SETTLE);

    let start = Instant::now();
    run(app, tap);
    run(app, SETTLE);
    black_box(app.triangles());
    start.elapsed()
}

fn time_taps(app: &mut Headless, taps: &[String], rounds: u64) -> Duration {
    let mut total = Duration::ZERO;
    for tap in taps.iter().cycle().take(rounds as usize) {
        total += time_tap(app, tap);
    }
    total
}

fn bench_taps(criterion: &mut Criterion) {
    let mut apps = TREES.map(|(name, node_count, width)| {
        let tree = build_tree(node_count, width);
        (name, Headless::new(tree))
    });

    for (view, keys) in VIEWS {
        for (tree_name, app) in &mut apps {
            for key in keys.chars() {
                run(app, &format!("key {key}"));
            }

            let taps = tap_lines(app);
            criterion.bench_function(&format!("{view}-{tree_name}"), |bencher| {
                bencher.iter_custom(|rounds| time_taps(app, &taps, rounds));
            });
            run(app, "key home");
        }
    }
}

fn config() -> Criterion {
    Criterion::default()
        .warm_up_time(WARM_UP_TIME)
        .measurement_time(MEASUREMENT_TIME)
        .sample_size(SAMPLES)
}

criterion_group! { name = benches; config = config(); targets = bench_taps }
criterion_main!(benches);
