//! Checks that shades tell numbers and classes apart, and that words say what they stand for.

use super::classes::colors_for;
use super::scale::by_number;
use super::*;
use crate::tree::TreeBuilder;
use crate::tree::testing::flat_tree;

/// The shades of a root's leaves, which have these numbers.
fn shades_of(numbers: &[f64], quantity: Quantity) -> (Shades, Vec<NodeId>) {
    let tree = flat_tree(numbers.iter().map(f64::to_string));
    let known = numbers.iter().copied().map(Some);
    let shades = by_number(
        &tree,
        [None].into_iter().chain(known).collect(),
        quantity,
        "",
    );
    (shades, tree.children(NodeId::ROOT).to_vec())
}

fn levels(numbers: &[f64], quantity: Quantity) -> Vec<f32> {
    let (shades, leaves) = shades_of(numbers, quantity);
    let level = |leaf| match shades.of(leaf) {
        Shade::Level(level) | Shade::Change(level) => level,
        other => panic!("{other:?} is on no scale"),
    };
    leaves.into_iter().map(level).collect()
}

#[test]
fn a_scale_is_even_unless_an_outlier_at_either_end_would_flatten_it() {
    let amounts = |numbers| levels(numbers, Quantity::Amount);
    assert_eq!(
        amounts(&[0.0, 10.0, 40.0, 50.0, 80.0]),
        [0.0, 0.125, 0.5, 0.625, 1.0]
    );

    let by_rank = [0.0, 0.25, 0.5, 0.75, 1.0];
    assert_eq!(amounts(&[10.0, 20.0, 30.0, 40.0, 90_000.0]), by_rank);
    assert_eq!(amounts(&[-90_000.0, 10.0, 20.0, 30.0, 40.0]), by_rank);
    assert_eq!(amounts(&[-f64::MAX, -1.0, 0.0, 1.0, f64::MAX]), by_rank);
    assert_eq!(amounts(&[7.0, 7.0]), [0.5, 0.5]);
}

#[test]
fn a_fall_and_an_equal_rise_stay_equally_strong_beside_an_outlier() {
    let changes = levels(&[-2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 900.0], Quantity::Change);
    assert_eq!(changes, [-0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0]);
}

#[test]
fn the_legend_gives_the_number_at_each_mark_and_no_change_is_rounded_away() {
    let (shades, _) = shades_of(&[10.0, 20.0, 30.0, 40.0, 90_000.0], Quantity::Amount);
    let marks: Vec<&str> = shades.legend.iter().map(|(mark, _)| &**mark).collect();
    assert_eq!(marks, ["10", "20", "30", "40", "90,000"]);

    let (shades, leaves) = shades_of(&[-0.001, 1.256], Quantity::Change);
    assert_eq!(shades.meaning_of(leaves[0]).unwrap(), "−0.001");
    assert_eq!(shades.meaning_of(leaves[1]).unwrap(), "+1.26");
}

#[test]
fn the_legend_of_changes_ends_where_the_numbers_do_and_a_mean_says_that_it_is_one() {
    let (shades, _) = shades_of(&[-2.0, -1.0, 1.0, 3.0, 899.0], Quantity::Change);
    let marks: Vec<&str> = shades.legend.iter().map(|(mark, _)| &**mark).collect();
    assert_eq!(marks, ["−2", "−1", "0", "+2", "+899"]);
    assert_eq!(shades.meaning_of(NodeId::ROOT).unwrap(), "avg +180");
}

#[test]
fn a_leaf_without_a_number_moves_no_mean_at_any_level() {
    let mut builder = TreeBuilder::new("Market").unwrap();
    let tech = builder.add(NodeId::ROOT, "Tech").unwrap();
    let energy = builder.add(NodeId::ROOT, "Energy").unwrap();
    let mut numbers = vec![None; 3];
    for (sector, weight, change) in [
        (tech, 400.0, Some(2.0)),
        (tech, 300.0, None),
        (energy, 200.0, Some(-1.0)),
    ] {
        let stock = builder.add(sector, format!("{weight}")).unwrap();
        builder.add_weight(stock, weight);
        numbers.push(change);
    }

    let shades = by_number(&builder.finish(), numbers, Quantity::Change, "%");
    assert_eq!(shades.meaning_of(tech).unwrap(), "+2%");
    assert_eq!(shades.meaning_of(NodeId::ROOT).unwrap(), "+1%");
}

#[test]
fn of_two_classes_that_want_one_colour_one_takes_the_other_tone_of_its_hue() {
    let color_alone = |name: &String| colors_for(&[name])[0];
    let names: Vec<String> = (0..=CLASS_COLORS)
        .map(|number| format!("Class {number}"))
        .collect();
    let mut clashes = 0;
    for (index, one) in names.iter().enumerate() {
        for other in names[..index]
            .iter()
            .filter(|other| color_alone(other) == color_alone(one))
        {
            let colors = colors_for(&[one, other]);
            assert!(colors.contains(&color_alone(one)));
            assert_eq!(colors[0].abs_diff(colors[1]), CLASS_COLORS / 2);
            clashes += 1;
        }
    }
    assert!(clashes > 0);
}

#[test]
fn a_class_keeps_its_colour_whatever_others_there_are_and_shares_it_with_none() {
    let all = colors_for(&["Asia", "Europe", "Africa", "Oceania"]);
    assert_eq!(colors_for(&["Oceania", "Europe"]), [all[3], all[1]]);

    let names: Vec<String> = (0..12).map(|number| format!("Class {number}")).collect();
    let mut colors = colors_for(&names.iter().map(String::as_str).collect::<Vec<_>>());
    colors.sort_unstable();
    colors.dedup();
    assert_eq!(colors.len(), names.len());
}
