//! From a tap to the new scene and its meshes, in trees of very different sizes.
//! `cargo xtask bench tap` runs this and prints the ratios.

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

/// Every inner node has `width` children, filled in level by level. Names repeat from one parent
/// to the next, so that trees of all sizes show text of the same length.
fn tree(nodes: usize, width: usize) -> Tree {
    let mut builder = TreeBuilder::new("Root").expect("a short name");
    let mut all = vec![NodeId::ROOT];
    for index in 0..nodes - 1 {
        all.push(
            builder
                .add(all[index / width], name(index % width))
                .expect("within the limits"),
        );
    }
    builder.finish()
}

/// Eight letters that look random.
fn name(number: usize) -> String {
    let mixed = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed
        .to_be_bytes()
        .iter()
        .map(|byte| char::from(b'a' + byte % 26))
        .collect()
}

fn run(app: &mut Headless, line: &str) {
    app.run(line).expect("a valid line");
}

/// Taps on the first few cells below the focus, so that no one branch decides the figure.
fn taps(app: &mut Headless) -> Vec<String> {
    let scene: Value = app
        .run("scene")
        .ok()
        .flatten()
        .and_then(|json| serde_json::from_str(&json).ok())
        .expect("a scene");
    let cells = scene["items"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|item| item["level"] == 1 && item["kind"] != "more");
    cells
        .take(4)
        .map(|item| format!("tap {} {}", item["tap"][0], item["tap"][1]))
        .collect()
}

fn time_tap(app: &mut Headless, tap: &str) -> Duration {
    ["key home", "wait 1000"]
        .iter()
        .for_each(|line| run(app, line));
    let start = Instant::now();
    [tap, "wait 1000"].iter().for_each(|line| run(app, line));
    black_box(app.triangles());
    start.elapsed()
}

fn tap(criterion: &mut Criterion) {
    let trees = [
        ("tree-1k", 1000, 4),
        ("tree-10m", 10_000_000, 4),
        ("folder-1k", 1001, 1000),
        ("folder-30k", 30_001, 30_000),
        ("folder-1m", 1_000_001, 1_000_000),
    ];
    let mut apps = trees.map(|(name, nodes, width)| (name, Headless::new(tree(nodes, width))));
    for (view, keys) in VIEWS {
        for (name, app) in &mut apps {
            keys.chars().for_each(|key| run(app, &format!("key {key}")));
            let taps = taps(app);
            criterion.bench_function(&format!("{view}-{name}"), |bencher| {
                bencher.iter_custom(|rounds| {
                    taps.iter()
                        .cycle()
                        .take(rounds as usize)
                        .map(|tap| time_tap(app, tap))
                        .sum()
                });
            });
            run(app, "key home");
        }
    }
}

fn quick() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(400))
        .measurement_time(Duration::from_millis(1500))
        .sample_size(30)
}

criterion_group! { name = benches; config = quick(); targets = tap }
criterion_main!(benches);
