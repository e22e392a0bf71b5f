//! Checks that a market map shows every stock at its true size.

use proptest::sample::Index;

use super::every_view::any_node;
use super::*;
use crate::scene::{Figure, Fill};
use crate::tree::testing::seeded;

/// Stocks whose weights fall off as a real index's do, in sectors of very different sizes.
fn market(seed: u64, sectors: usize, stocks: usize) -> Stage {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut builder = TreeBuilder::new("Market").unwrap();
    let mut add_sector = |sector| {
        builder
            .add(NodeId::ROOT, format!("Sector {sector}"))
            .unwrap()
    };
    let sectors: Vec<NodeId> = (0..sectors).map(&mut add_sector).collect();
    for rank in 0..stocks {
        let sector = if rank < sectors.len() {
            rank
        } else {
            (random.f32().powi(2) * sectors.len() as f32) as usize
        };
        let stock = builder.add(sectors[sector], format!("S{rank}")).unwrap();
        builder.add_weight(stock, 1e12 / (rank as f64 + 4.0).powf(0.95));
    }
    Stage {
        is_market_map: true,
        ..phone(builder.finish(), Mode::Size)
    }
}

/// The area for each unit of weight of each stock that is drawn, from the least.
fn densities(layout: &dyn Layout, stage: &Stage) -> Vec<f64> {
    let mut shapes = Vec::new();
    for item in layout.items() {
        if let Subject::Branch(Branch::Node(node)) = item.subject {
            shapes.push((node, item.shape.polygon()));
        }
        shapes.extend(pieces_of(item).map(|(node, piece)| (node, piece.figure.polygon())));
    }

    let tree = stage.listing.tree();
    let stocks = shapes.iter().filter(|(node, _)| tree.is_leaf(*node));
    let mut densities: Vec<f64> = stocks
        .map(|(node, shape)| f64::from(shape.area()) / tree.weight(*node))
        .collect();
    densities.sort_by(f64::total_cmp);
    densities
}

#[test]
fn a_few_stocks_have_a_wedge_each_out_to_the_rim() {
    let stage = market(3, 4, 14);
    let layout = lay_out(ViewKind::Relt, &stage, &Place::default());

    let stocks: Vec<&Item> = layout
        .items()
        .iter()
        .filter(|item| item.level == 2)
        .collect();
    assert_eq!(stocks.len(), 14);
    for stock in stocks {
        let far_corner = stock.shape.polygon().bounds().max;
        assert!((stage.area.max - far_corner).min_element() < 0.01);
    }
    let densities = densities(&*layout, &stage);
    assert!(densities[13] / densities[0] < 1.05);
}

#[test]
fn every_sector_that_shows_its_stocks_has_its_name() {
    for seed in 0..20 {
        for (view, root) in [(ViewKind::Relt, 0.0), (ViewKind::ReltMc, 0.5)] {
            let stage = Stage {
                root: Vec2::splat(root),
                ..market(seed, 11, 500)
            };
            let layout = lay_out(view, &stage, &Place::default());
            for [sector, next] in layout.items().array_windows() {
                if sector.level == 1 && next.level == 2 {
                    assert!(text_of(sector).starts_with("Sector"), "{seed} {view:?}");
                }
            }
        }
    }
}

#[test]
fn all_stocks_are_drawn_in_proportion_where_a_wedge_bends_round_a_root_off_the_middle() {
    for root in [vec2(0.72, 0.52), vec2(0.75, 0.35), vec2(0.33, 0.85)] {
        for seed in 0..12 {
            let stage = Stage {
                root,
                ..market(seed, 2 + seed as usize % 4, 300)
            };
            for view in [ViewKind::Relt, ViewKind::ReltMc] {
                let densities = densities(&*lay_out(view, &stage, &Place::default()), &stage);
                assert_eq!(densities.len(), 300);
                assert!(
                    densities[299] / densities[0] < 1.02,
                    "{root} {seed} {view:?}"
                );
            }
        }
    }
}

#[test]
fn stocks_that_are_too_small_to_draw_are_hatched_and_not_one_blank_block() {
    let stage = market(5, 11, 20_000);
    let layout = lay_out(ViewKind::Relt, &stage, &Place::default());

    let mut block_count = 0;
    for pattern in layout
        .items()
        .iter()
        .flat_map(|item| &item.texture.patterns)
    {
        let mut blocks = Vec::new();
        let mut strokes = Vec::new();
        for piece in pattern.pieces.iter().filter(|piece| piece.node.is_none()) {
            match &piece.figure {
                Figure::Tile(block) if block.area() > 100.0 => blocks.push(block),
                Figure::Line { points, .. } if points.len() == 2 => {
                    strokes.push(points[0].midpoint(points[1]));
                }
                _ => {}
            }
        }
        for block in blocks {
            block_count += 1;
            let inside = strokes.iter().filter(|&&middle| block.contains(middle));
            assert!(inside.count() >= 3, "{block:?}");
        }
    }
    assert!(block_count >= 5);
}

#[test]
fn every_small_sector_has_a_wider_gap_around_it() {
    let stage = market(2, 30, 200);
    let layout = lay_out(ViewKind::Relt, &stage, &Place::default());

    let mut sector_count = 0;
    for item in first_ring(&*layout) {
        let is_sector = matches!(item.subject, Subject::Branch(Branch::Node(_)));
        if is_sector && pieces_of(item).next().is_some() {
            sector_count += 1;
            let last = item.texture.patterns[0].pieces.last().unwrap();
            let outline = item.shape.polygon().closed_line();
            assert!(matches!(&last.figure, Figure::Line { points, .. } if *points == outline));
        }
    }
    assert!(sector_count >= 5);
}

#[test]
fn the_backing_of_a_name_stays_within_its_sector() {
    let layout = lay_out(ViewKind::Relt, &market(2, 30, 200), &Place::default());

    let mut backing_count = 0;
    for (item, tile) in cells(&*layout) {
        for fill in item.fills() {
            if let Fill::Flat {
                polygon, opacity, ..
            } = fill
                && opacity < 1.0
                && tile.is_convex()
            {
                backing_count += 1;
                assert!(
                    polygon
                        .corners()
                        .iter()
                        .all(|&corner| tile.contains(corner))
                );
            }
        }
    }
    assert!(backing_count >= 5);
}

#[test]
fn stocks_that_weigh_next_to_nothing_can_still_be_reached() {
    let mut builder = TreeBuilder::new("Market").unwrap();
    for (name, weight) in [("Giant", 1e12), ("Tiny", 1.0), ("Void", 0.0), ("Null", 0.0)] {
        let stock = builder.add(NodeId::ROOT, name).unwrap();
        builder.add_weight(stock, weight);
    }
    let stage = Stage {
        is_market_map: true,
        ..phone(builder.finish(), Mode::Size)
    };

    let mut place = Place::default();
    for _ in 0..2 {
        let layout = lay_out(ViewKind::Relt, &stage, &place);
        let last = first_ring(&*layout).last().unwrap();
        assert!(last.shape.polygon().area() > 24.0 * 24.0);
        let Some(Move::Visit(next)) = layout.tap(last.subject) else {
            panic!("the smaller stocks open");
        };
        place = next;
    }
    let layout = lay_out(ViewKind::Relt, &stage, &place);
    assert!(text_of(cell_at(&*layout, &stage, "Void").unwrap()).starts_with("Void"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn all_of_hundreds_of_stocks_are_drawn_in_proportion_and_the_largest_are_named(
        case in cases(),
        sectors in 1..16_usize,
        stocks in 100..600_usize,
        multicentric: bool,
    ) {
        let stage = Stage { root: case.root, ..market(case.seed, sectors, stocks) };
        let view = if multicentric { ViewKind::ReltMc } else { ViewKind::Relt };
        let layout = lay_out(view, &stage, &Place::default());

        let densities = densities(&*layout, &stage);
        prop_assert_eq!(densities.len(), stocks);
        prop_assert!(densities[stocks - 1] / densities[0] < 1.1);

        let is_named = |item: &&Item| item.level == 2 && item.labels.first().is_some_and(|label| !label.line.cut);
        prop_assert!(layout.items().iter().filter(is_named).count() >= 20);
        prop_assert!(text_of(cell_at(&*layout, &stage, "Sector 0/S0").unwrap()).starts_with("S0"));
    }

    #[test]
    fn any_node_can_be_revealed_on_a_map(case in cases(), multicentric: bool, pick: Index) {
        let view = if multicentric { ViewKind::ReltMc } else { ViewKind::Relt };
        let stage = case.stage_for(view, true);
        let branch = any_node(&stage, pick);
        let place = view.view().reveal(&stage, &Place::default(), branch);
        prop_assert!(item_of(&*lay_out(view, &stage, &place.unwrap_or_default()), branch).is_some());
    }
}
