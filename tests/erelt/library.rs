//! The public API, as another program uses it.

use erelt::{Browser, CellKind, Headless, NodeId, Tree, TreeBuilder, View};

/// Two branches of one name, and the leaf in the second.
fn twins() -> (Tree, NodeId, NodeId) {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let twins = ["<one>", "other"].map(|name| {
        let twin = builder.add(NodeId::ROOT, "Twin").unwrap();
        (twin, builder.add(twin, name).unwrap())
    });
    (builder.finish(), twins[1].0, twins[1].1)
}

#[test]
fn every_view_lays_out_hits_and_chooses() {
    let (tree, twin, leaf) = twins();
    let browser = Browser::new(tree).focus(twin);
    for &view in View::ALL {
        let mut layout = browser.clone().view(view).lay_out();
        let cells = layout.cells();
        assert!(
            cells
                .iter()
                .all(|cell| layout.hit(cell.anchor[0], cell.anchor[1]).as_ref() == Some(cell)),
            "{view:?}"
        );
        let cell = cells
            .iter()
            .find(|cell| cell.node == leaf && cell.kind == CellKind::Node)
            .unwrap();
        assert_eq!(
            (&*cell.lines[0], layout.tap(cell.anchor[0], cell.anchor[1])),
            ("other", Some(leaf)),
            "{view:?}"
        );
        assert!(layout.svg().contains(">other</text>"));
    }
}

#[test]
fn no_size_or_point_is_too_odd() {
    let browser = Browser::new(twins().0);
    for odd in [f32::NAN, f32::INFINITY, -1.0, 0.0, 1e30] {
        for &view in View::ALL {
            let mut layout = browser.clone().view(view).size(odd, 300.0).lay_out();
            assert_eq!(
                (layout.hit(odd, -5.0), layout.tap(odd, -5.0)),
                (None, None),
                "{view:?} {odd}"
            );
            assert!(!layout.svg().contains("NaN"));
        }
    }
}

#[test]
fn a_given_tree_is_not_read_again() {
    let mut app = Headless::new(twins().0);
    app.run("key ctrl+r").unwrap();
    let scene = app.run("scene").unwrap().unwrap();
    assert!(scene.contains("Twin") && !scene.contains("cannot"));
}
