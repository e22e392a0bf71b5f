//! Checks that size mode's areas tell the truth, in its cells and in their grain.

use super::*;
use crate::scene::Shape;
use crate::tree::testing::{seeded, tree_of_paths};
use crate::tree::{ShadeBy, Shades, Timestamp, TreeBuilder, made_up_name};

/// The node of each strip of grain, its level, and its place.
fn grain(layout: &dyn Layout) -> Vec<(NodeId, usize, Sector)> {
    let mut strips = Vec::new();
    for item in layout.items() {
        if let (Some(grain), Shape::Sector(cell)) = (&item.texture.grain, &item.shape) {
            for strip in grain.strips.iter() {
                strips.extend(
                    strip
                        .node
                        .map(|node| (node, strip.level, strip.within(cell))),
                );
            }
        }
    }
    strips
}

fn sizes(paths: impl IntoIterator<Item = impl AsRef<str>>) -> (Stage, Box<dyn Layout>) {
    let stage = phone(tree_of_paths(paths), Mode::Size);
    let layout = erelt_at_root(&stage);
    (stage, layout)
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The last child may be widened for a finger. Its grain then shows its weight.
    #[test]
    fn cells_and_grain_at_every_level_have_the_same_weight_for_their_area(case in cases()) {
        let stage = case.stage(Mode::Size);
        let layout = erelt_at_root(&stage);
        let children = stage.listing.children(NodeId::ROOT);
        let lightest = children.nodes.last().filter(|_| children.nodes.len() > 1);

        let mut shapes: Vec<(NodeId, Sector)> = Vec::new();
        for (item, _) in cells(&*layout) {
            if let Subject::Branch(Branch::Node(node)) = item.subject
                && let Shape::Sector(sector) = item.shape
                && item.level >= 1
                && Some(&node) != lightest
            {
                shapes.push((node, sector));
            }
        }
        shapes.extend(grain(&*layout).into_iter().map(|(node, _, sector)| (node, sector)));

        let density = |(node, sector): &(NodeId, Sector)| {
            stage.listing.weight(Branch::Node(*node)) / f64::from(wedge_area(sector))
        };
        let densities: Vec<f64> = shapes.iter().map(density).collect();
        for density in &densities {
            let first = densities[0];
            prop_assert!((density - first).abs() <= 0.01 * first, "{densities:?}");
        }
    }

    #[test]
    fn no_fold_stands_for_a_single_sibling(case in cases()) {
        let layout = erelt_at_root(&case.stage(Mode::Size));
        prop_assert!(layout.items().iter().all(|item| !text_of(item).starts_with("1 smaller")));
    }
}

#[test]
fn siblings_too_thin_for_a_label_are_drawn_and_are_one_target() {
    let small = (0..60).map(|number| format!("small{number}/file=10"));
    let (_, layout) = sizes(small.chain(["large=1400".to_owned()]));

    let names: Vec<String> = first_ring(&*layout).map(text_of).collect();
    assert_eq!(names, ["large 1,400", "60 smaller 600"]);

    let strips = grain(&*layout);
    for level in [1, 2] {
        let count = strips.iter().filter(|strip| strip.1 == level).count();
        assert_eq!(count, 60, "level {level}");
    }
    let fold = first_ring(&*layout).last().unwrap().subject;
    for (_, _, sector) in strips {
        assert_eq!(layout.hit(sector.point(Vec2::splat(0.5))), Some(fold));
    }
}

#[test]
fn a_lone_small_sibling_keeps_its_name_and_is_drawn_no_larger_than_it_is() {
    let (stage, layout) = sizes(["Ocean=5000", "Sea=3000", "Pond=40"]);
    let pond = cell_at(&*layout, &stage, "Pond").unwrap();
    assert_eq!(text_of(pond), "Pond 40");

    let [(_, _, strip)] = grain(&*layout)[..] else {
        panic!("only the pond is too thin for a cell");
    };
    assert!(wedge_area(&strip) < 0.005 * stage.area.size().element_product());
}

#[test]
fn a_cell_that_runs_on_to_the_rim_fades_beyond_its_own_ring() {
    let (stage, layout) = sizes(["folder/a=30", "folder/b=30", "film=40"]);
    let fades = |path| {
        cell_at(&*layout, &stage, path)
            .unwrap()
            .texture
            .fade
            .is_some()
    };
    assert!(fades("film"));
    assert!(!fades("folder"));
    assert!(!fades("folder/a"));
}

#[test]
fn a_cell_gives_its_figure_and_the_meaning_of_its_colour_on_two_lines_if_need_be() {
    let songs = (0..3000).map(|number| format!("songs/set{}/{number}.mp3", number % 3));
    let tree = tree_of_paths(songs.chain(["songs/cover.png".to_owned(), "a/b.txt".to_owned()]));
    let mut stage = phone(tree, Mode::Size);
    stage.shades = Shades::new(&stage.listing, &ShadeBy::Type, Timestamp(0)).map(Arc::new);

    let layout = erelt_at_root(&stage);
    let songs = cell_at(&*layout, &stage, "songs").unwrap();
    assert_eq!(text_of(songs), "songs 3,001 mainly Audio");
    assert!(labels_are_inside(songs));
}

#[test]
fn a_long_fold_is_split_into_batches_that_are_called_after_their_largest() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    for rank in 0..300 {
        let node = builder.add(NodeId::ROOT, format!("file{rank}")).unwrap();
        builder.add_weight(node, f64::from(400 - rank));
    }
    let layout = erelt_at_root(&phone(builder.finish(), Mode::Size));

    let first = first_ring(&*layout).next().unwrap();
    let Subject::Branch(Branch::Range(_, span)) = first.subject else {
        panic!("{first:?} is a range");
    };
    let start = format!("file0 +{} more · ", span.len() - 1);
    assert!(text_of(first).starts_with(&start), "{}", text_of(first));
}

#[test]
fn no_cell_of_a_phylogeny_is_blank() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let mut clade = NodeId::ROOT;
    for leaves in (1..10).rev() {
        builder.add(clade, format!("Species {leaves}")).unwrap();
        clade = builder.add(clade, made_up_name("Cat", leaves)).unwrap();
    }
    builder.add(clade, "Cat").unwrap();
    let layout = erelt_at_root(&phone(builder.finish(), Mode::Size));

    let inner_clade = first_ring(&*layout).next().unwrap();
    assert_eq!(text_of(inner_clade), "9 items");
}
