//! Draws the nodes in a closed lot at their true areas, without names.

use std::collections::VecDeque;

use super::hatching;
use super::lots::{Lot, Opening};
use super::treemap::squarify;
use crate::geometry::{Point, Polygon};
use crate::scene::{Figure, Piece, Subject};
use crate::tree::{Branch, Span};
use crate::view::Stage;

/// In square dp. A smaller node is not drawn.
const SMALLEST_PIECE: f32 = 4.0;
/// The most pieces on the whole screen, which keeps a frame cheap.
const MOST_PIECES: u32 = 6000;
/// A tree with more leaves than could be drawn is only sketched: an inner node is then cut up only
/// if its children get at least this share of the screen on average.
const SKETCHED_PIECE_SHARE: f32 = 1.0 / 700.0;

/// A branch whose place is known, and which may yet be cut up.
struct Part {
    branch: Branch,
    level: usize,
    polygon: Polygon,
}

pub fn pieces(stage: &Stage, focus: Branch, lot: &Lot, tile: &Polygon, root: Point) -> Vec<Piece> {
    let listing = &stage.listing;
    let is_plain = listing.is_leaf(lot.branch) && lot.own_area == 0.0;
    let is_node = matches!(lot.branch, Branch::Node(_));
    let is_last_level = is_node && stage.levels == Some(lot.level + 1);
    if lot.opening != Opening::Closed || is_plain || is_last_level {
        return Vec::new();
    }

    let mut pieces = Vec::new();
    let mut polygon = tile.clone();
    if lot.own_area > 0.0 {
        let outwards = (tile.centroid() - root).normalize_or_zero();
        let (weighed, blank) = tile.split(outwards, lot.area / (lot.area + lot.own_area));
        pieces.push(Piece::ornament(
            Figure::Tile(blank),
            stage.theme.control_fill,
        ));
        polygon = weighed;
    }

    let screen_area = stage.area.size().element_product();
    let mut spare = (MOST_PIECES as f32 * tile.area() / screen_area) as usize;
    let is_sketch = listing.leaves(focus) > MOST_PIECES;
    let least_mean = if is_sketch {
        SKETCHED_PIECE_SHARE * screen_area
    } else {
        SMALLEST_PIECE
    };
    let lots_color = lot.tint.color(stage, Subject::Branch(lot.branch));
    let mut strokes = Vec::new();
    let mut waiting = VecDeque::from([Part {
        branch: lot.branch,
        level: lot.level,
        polygon,
    }]);
    while let Some(part) = waiting.pop_front() {
        let is_first = part.branch == lot.branch;
        let is_divided = match part.branch {
            Branch::Range(..) => is_first,
            Branch::Node(node) => {
                let count = listing.tree().children(node).len();
                count > 0
                    && (is_first && !is_sketch || part.polygon.area() >= least_mean * count as f32)
            }
        };
        let children = if is_divided {
            part.divided(stage, spare, root)
        } else {
            Vec::new()
        };
        spare = spare.saturating_sub(children.len());
        if children.is_empty() {
            // Siblings that are too small to draw have the colour of their parent.
            let subject = Subject::Branch(part.branch.whole());
            if matches!(part.branch, Branch::Range(..)) {
                strokes.extend(hatching::strokes(&part.polygon, stage.theme.background));
            }
            pieces.push(Piece {
                node: match part.branch {
                    Branch::Node(node) if !is_first => Some(node),
                    _ => None,
                },
                level: part.level,
                is_touchable: false,
                figure: Figure::Tile(part.polygon),
                color: stage.shade_of(subject).unwrap_or(lots_color),
            });
        }
        waiting.extend(children);
    }
    // A node that is not cut up is just its tile.
    if is_node && pieces.len() == 1 {
        pieces.clear();
    }
    pieces.extend(strokes);
    pieces
}

impl Part {
    /// At most `most` of its children, and a range of the rest, which is not cut up again.
    fn divided(&self, stage: &Stage, most: usize, root: Point) -> Vec<Self> {
        let area = self.polygon.area();
        let level = match self.branch {
            Branch::Range(..) => self.level,
            Branch::Node(_) => self.level + 1,
        };
        let (siblings, span) = stage.listing.contents(self.branch);
        let area_of = |part: Span| area * (siblings.weight(part) / siblings.weight(span)) as f32;

        let mut spans: Vec<Span> = span
            .positions()
            .map(Span::at)
            .take_while(|&child| area_of(child) >= SMALLEST_PIECE)
            .take(most)
            .collect();
        let mut branches: Vec<Branch> = spans
            .iter()
            .map(|child| Branch::Node(siblings.nodes[child.start]))
            .collect();
        let Some(last) = spans.last() else {
            return Vec::new();
        };
        let rest = Span::new(last.end, span.end);
        if area_of(rest) > 0.0 {
            spans.push(rest);
            branches.push(Branch::Range(self.branch.node(), rest));
        }

        let areas: Vec<f32> = spans.into_iter().map(area_of).collect();
        let polygons = squarify(&self.polygon, &areas, root);
        let part = |(branch, polygon)| Self {
            branch,
            level,
            polygon,
        };
        branches.into_iter().zip(polygons).map(part).collect()
    }
}
