//! Turns a tile into an item, with a colour, a label, and a chevron if more lies below.

use super::label::Labeller;
use super::tile::{GroupOutline, Tile};
use crate::geometry::Vec2;
use crate::scene::{
    Border, Color, Figure, Item, Layer, Motion, Pattern, Piece, Shape, ShapeStyle, Subject, Texture,
};
use crate::text::{Detail, Face, Fitted, Sizes, Typesetter, Wording};
use crate::tree::{Branch, count};
use crate::view::Stage;

// Sizes are in dp.
const CELL_INSET: f32 = 0.9;
const CORNER_RADIUS: f32 = 5.0;
/// A market map's tiles are smaller, and so are its gaps.
const MARKET_INSET: f32 = 0.45;
const MARKET_RADIUS: f32 = 1.5;
/// What a gap has besides, on either side, where it parts two branches.
const SEAM_INSET: f32 = 1.2;
/// The same between two groups within a sector.
const INNER_SEAM_INSET: f32 = 0.6;
/// The space around a label, along it and across it. A market's small tiles have less to spare.
const MARGIN: Vec2 = Vec2::new(4.0, 1.25);
const TIGHT_MARGIN: Vec2 = Vec2::new(1.8, 0.7);
const SMALL_TILE_AREA: f32 = 3600.0;
const HEADER_BORDER: f32 = 1.4;
const CHEVRON_SIZE: f32 = 13.0;
/// On a market map, text grows with the side of its tile, up to this size.
const LARGEST_MARKET_TEXT: f32 = 20.0;
const MARKET_TEXT: f32 = 13.0;
const SIDE_PER_TEXT_SIZE: f32 = 4.0;

/// How much of its ink is mixed into a header's fill for its border.
const HEADER_BORDER_CONTRAST: f32 = 0.6;
/// In characters, the ellipsis included.
const SHORTEST_CUT_NAME: usize = 6;
/// In characters. Such a name is turned rather than broken, as its halves would read as two.
const SHORT_RANGE_NAME: usize = 7;
const MOST_LINES: usize = 3;

/// The two constants of the paper's equation 4, in its pixels, which were about this many dp.
const PAPER_BASE_FONT_SIZE: f32 = 5.0;
const PAPER_FONT_GROWTH: f32 = 10.0;
const DP_PER_PAPER_PIXEL: f32 = 1.6;
/// In dp. With very few nodes the equation grows without end.
const LARGEST_FONT_SIZE: f32 = 18.0;

/// The size of text in dp, by the paper's equation 4: the more nodes are shown, the smaller.
pub fn font_size(visible_nodes: usize) -> f32 {
    let paper_pixels = PAPER_BASE_FONT_SIZE + PAPER_FONT_GROWTH / (visible_nodes as f32).ln();
    (DP_PER_PAPER_PIXEL * paper_pixels).min(LARGEST_FONT_SIZE)
}

pub(super) fn items(stage: &Stage, tiles: Vec<Tile>, typesetter: &mut Typesetter) -> Vec<Item> {
    let text_size = font_size(tiles.len());
    let item = |tile: Tile| {
        let mut item = plain_item(stage, &tile);
        if let Some(wording) = wording(stage, &tile) {
            let mut labeller = Labeller {
                typesetter,
                wording,
                sizes: sizes(stage, &tile, text_size),
                polygon: &tile.polygon,
                center: item.tap,
                margin: margin(stage, &tile),
                chevron_size: has_chevron(stage, &tile).then_some(CHEVRON_SIZE * stage.text_scale),
            };
            let caption = labeller.caption(tile.lettering);
            if !stage.is_market_map || tile.is_open || !is_stub(&caption.text) {
                caption.put_on(&mut item);
            }
        }
        let mut pieces = tile.pieces;
        pieces.extend(
            tile.ended_groups
                .iter()
                .map(|group| gap_around(stage, group)),
        );
        if !pieces.is_empty() {
            item.texture = Texture::of_patterns(vec![Pattern::new(pieces)]);
        }
        item
    };
    tiles.into_iter().map(item).collect()
}

fn gap_around(stage: &Stage, group: &GroupOutline) -> Piece {
    let seam = if group.level == 1 {
        SEAM_INSET
    } else {
        INNER_SEAM_INSET
    };
    let line = Figure::Line {
        points: group.polygon.closed_line(),
        width: 2.0 * (MARKET_INSET + seam),
    };
    Piece::ornament(line, stage.theme.background)
}

fn plain_item(stage: &Stage, tile: &Tile) -> Item {
    let mut style = if stage.is_market_map {
        ShapeStyle::rounded(MARKET_INSET, MARKET_RADIUS)
    } else {
        ShapeStyle::rounded(CELL_INSET, CORNER_RADIUS)
    };
    style.ray_insets = tile
        .seams
        .map(|is_seam| if is_seam { SEAM_INSET } else { 0.0 });

    // A sector's tile that lies among its stocks must not be taken for one of them.
    let fill = fill(stage, tile);
    if tile.is_among_children && stage.shades.is_some() {
        style.border = Some(Border {
            color: fill.mix(fill.ink(), HEADER_BORDER_CONTRAST),
            width: HEADER_BORDER,
        });
    }

    let shape = Shape::Polygon(tile.polygon.clone());
    Item {
        level: tile.level,
        count: tile.count,
        style,
        tap: tile.polygon.interior_point(),
        motion: Motion::Tile(tile.tiling),
        ..Item::new(tile.subject, Layer::Tree, shape, fill)
    }
}

fn fill(stage: &Stage, tile: &Tile) -> Color {
    let color = tile.tint.color(stage, tile.subject);
    match tile.subject {
        // A group's change is paler than a stock's, or the levels could not be told apart.
        Subject::Branch(branch) if tile.is_open && stage.change_of(branch).is_some() => {
            stage.theme.pale_change(color, tile.level)
        }
        _ if tile.level == 0 => stage.theme.focus,
        // Its fill shows only in the gaps between its pieces.
        _ if !tile.pieces.is_empty() && is_several(tile) => stage.theme.background,
        Subject::More(..) => stage.theme.faded(color),
        _ => color,
    }
}

/// Whether a tile below the focus stands for several siblings.
fn is_several(tile: &Tile) -> bool {
    tile.level > 0 && !matches!(tile.subject, Subject::Branch(Branch::Node(_)))
}

/// On a market map, what lies below a tile is drawn on it, and a small one has no room.
fn has_chevron(stage: &Stage, tile: &Tile) -> bool {
    let has_children =
        matches!(tile.subject, Subject::Branch(branch) if !stage.listing.is_leaf(branch));
    let is_closed = has_children && !tile.is_open && tile.level > 0;
    is_closed && tile.pieces.is_empty() && !is_small_on_map(stage, tile)
}

/// `None` for a tile whose pieces speak for it.
fn wording(stage: &Stage, tile: &Tile) -> Option<Wording> {
    let counting = |name: String| Wording {
        name,
        face: Face::Regular,
        detail: Detail::None,
        shared: 0,
        max_lines: MOST_LINES,
    };
    let (Subject::Branch(branch) | Subject::More(branch, _)) = tile.subject else {
        return None;
    };

    if stage.is_market_map && is_several(tile) {
        let (_, span) = stage.listing.contents(branch);
        let is_mostly_blank = drawn_area(tile) < tile.polygon.area() / 2.0;
        return is_mostly_blank.then(|| counting(format!("{} smaller", count(span.len()))));
    }
    if tile.count > 0 {
        return Some(counting(format!("+{} more", count(tile.count))));
    }

    let is_bold = tile.is_open
        || tile.level == 0
        || !tile.pieces.is_empty() && !stage.listing.is_leaf(branch);
    let mut wording = stage.wording(branch, if is_bold { Face::Bold } else { Face::Regular });
    let is_short_range =
        matches!(branch, Branch::Range(..)) && wording.name.chars().count() <= SHORT_RANGE_NAME;
    wording.max_lines = if is_short_range { 1 } else { MOST_LINES };
    if let (Detail::Required(full), Some(change)) = (&wording.detail, stage.change_of(branch)) {
        wording.detail = Detail::Preferred {
            full: full.clone(),
            briefer: vec![change],
        };
    }
    Some(wording)
}

/// The area of the nodes that are drawn on a tile.
fn drawn_area(tile: &Tile) -> f32 {
    let nodes = tile.pieces.iter().filter(|piece| piece.node.is_some());
    let area = |figure: &Figure| figure.polygon().area();
    nodes.map(|piece| area(&piece.figure)).sum()
}

fn is_small_on_map(stage: &Stage, tile: &Tile) -> bool {
    stage.is_market_map && tile.polygon.area() < SMALL_TILE_AREA * stage.text_scale.powi(2)
}

fn margin(stage: &Stage, tile: &Tile) -> Vec2 {
    if is_small_on_map(stage, tile) {
        TIGHT_MARGIN
    } else {
        MARGIN
    }
}

fn sizes(stage: &Stage, tile: &Tile, text_size: f32) -> Sizes {
    if !stage.is_market_map {
        return stage.sizes(text_size);
    }
    let mut sizes = stage.sizes(MARKET_TEXT);
    if !tile.is_open && tile.pieces.is_empty() {
        let grown = (tile.polygon.area().sqrt() / SIDE_PER_TEXT_SIZE).floor();
        sizes.largest = grown.clamp(sizes.normal, LARGEST_MARKET_TEXT * stage.text_scale);
    }
    sizes
}

/// Whether so little is left of a name that it might be any ticker symbol.
fn is_stub(text: &Fitted) -> bool {
    let letters: usize = text.name.iter().map(|line| line.text.chars().count()).sum();
    !text.is_whole() && letters < SHORTEST_CUT_NAME
}
