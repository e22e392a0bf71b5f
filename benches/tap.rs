//! From a tap to the new scene and its meshes, in trees of very different sizes.
//! `cargo xtask bench tap` runs this and prints the ratios.

use std::hint::black_box;
use std::time::Instant;

use criterion::{Criterion, criterion_group, criterion_main};
use erelt::{Headless, NodeId, Tree, TreeBuilder};

/// Taps all round the first ring, so that no one branch decides the figure.
const TAPS: [&str; 4] = ["tap 110 70", "tap 110 170", "tap 70 240", "tap 15 240"];

/// Every inner node has `width` children, filled in level by level. Names repeat from one parent
/// to the next, so that trees of all sizes show text of the same length.
fn tree(nodes: usize, width: usize) -> Tree {
    let mut builder = TreeBuilder::new("Root").expect("a short name");
    let mut all = vec![NodeId::ROOT];
    for index in 0..nodes - 1 {
        all.push(builder.add(all[index / width], name(index % width)).expect("within the limits"));
    }
    builder.finish()
}

/// Eight letters that look random.
fn name(number: usize) -> String {
    let mixed = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed.to_be_bytes().iter().map(|byte| char::from(b'a' + byte % 26)).collect()
}

fn run(app: &mut Headless, line: &str) {
    app.run(line).expect("a valid line");
}

fn tap(criterion: &mut Criterion) {
    let trees = [
        ("tree-1k", 1000, 4),
        ("tree-10m", 10_000_000, 4),
        ("folder-1k", 1001, 1000),
        ("folder-1m", 1_000_001, 1_000_000),
    ];
    for (name, nodes, width) in trees {
        let mut app = Headless::new(tree(nodes, width));
        criterion.bench_function(name, |bencher| {
            bencher.iter_custom(|rounds| {
                let times = TAPS.iter().cycle().take(rounds as usize).map(|tap| {
                    ["key home", "wait 1000"].iter().for_each(|line| run(&mut app, line));
                    let start = Instant::now();
                    [tap, "wait 1000"].iter().for_each(|line| run(&mut app, line));
                    black_box(app.triangles());
                    start.elapsed()
                });
                times.sum()
            });
        });
    }
}

criterion_group!(benches, tap);
criterion_main!(benches);
