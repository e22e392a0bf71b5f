//! These tests use the public API, as another program would.

use erelt::{Browser, CellKind, Headless, NodeId, Tree, TreeBuilder, View};

/// A tree with two branches of one name, each of which holds a leaf.
struct Twins {
    tree: Tree,
    second_branch: NodeId,
    second_leaf: NodeId,
}

fn twins() -> Twins {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let first_branch = builder.add(NodeId::ROOT, "Twin").unwrap();
    builder.add(first_branch, "<one>").unwrap();
    let second_branch = builder.add(NodeId::ROOT, "Twin").unwrap();
    let second_leaf = builder.add(second_branch, "other").unwrap();
    Twins {
        tree: builder.finish(),
        second_branch,
        second_leaf,
    }
}

#[test]
fn every_view_lays_out_hits_and_chooses() {
    let twins = twins();
    let browser = Browser::new(twins.tree).focus(twins.second_branch);
    for &view in View::ALL {
        let mut layout = browser.clone().view(view).lay_out();
        let cells = layout.cells();
        for cell in &cells {
            let [x, y] = cell.anchor;
            assert_eq!(layout.hit(x, y).as_ref(), Some(cell), "{view:?}");
        }

        let leaf = cells
            .iter()
            .find(|cell| cell.node == twins.second_leaf && cell.kind == CellKind::Node)
            .unwrap();
        let [x, y] = leaf.anchor;
        assert_eq!(leaf.lines[0], "other", "{view:?}");
        assert_eq!(layout.tap(x, y), Some(twins.second_leaf), "{view:?}");
        assert!(layout.svg().contains(">other</text>"));
    }
}

#[test]
fn no_size_or_point_is_too_odd() {
    let browser = Browser::new(twins().tree);
    for odd in [f32::NAN, f32::INFINITY, -1.0, 0.0, 1e30] {
        for &view in View::ALL {
            let mut layout = browser.clone().view(view).size(odd, 300.0).lay_out();
            assert_eq!(layout.hit(odd, -5.0), None, "{view:?} {odd}");
            assert_eq!(layout.tap(odd, -5.0), None, "{view:?} {odd}");
            assert!(!layout.svg().contains("NaN"));
        }
    }
}

#[test]
fn a_given_tree_is_not_read_again() {
    let mut app = Headless::new(twins().tree);
    app.run("key ctrl+r").unwrap();
    let scene = app.run("scene").unwrap().unwrap();
    assert!(scene.contains("Twin"));
    assert!(!scene.contains("cannot"));
}
