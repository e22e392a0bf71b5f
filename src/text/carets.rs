//! Where each grapheme of a shaped line lies, which a caret and a selection need.
//!
//! Glyphs are not graphemes. A ligature such as "fi" is one glyph for two, which then share its
//! width, and a letter with marks may be several glyphs for one. In text that runs leftwards, a
//! grapheme starts at its right edge.

use std::ops::Range;

use super::Shaped;
use crate::sorting::CompactSort;

/// The two edges of a grapheme in reading order, in dp from the left of its line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GraphemeBox {
    pub start: f32,
    pub end: f32,
}

/// The glyphs that stand for one run of bytes, in ems from the left of the line.
struct Cluster {
    bytes: Range<usize>,
    left: f32,
    right: f32,
    runs_leftwards: bool,
}

impl GraphemeBox {
    pub fn left(&self) -> f32 {
        self.start.min(self.end)
    }

    pub fn width(&self) -> f32 {
        (self.end - self.start).abs()
    }
}

impl Shaped {
    /// A box for each grapheme of the text, at this size of the em. `ends` are their last byte
    /// offsets.
    pub fn grapheme_boxes(&self, ends: &[usize], size: f32) -> Vec<GraphemeBox> {
        let mut boxes: Vec<Option<GraphemeBox>> = vec![None; ends.len()];
        for cluster in self.clusters() {
            let first = ends.partition_point(|&end| end <= cluster.bytes.start);
            let last = ends.partition_point(|&end| end < cluster.bytes.end);
            let covered = boxes.get_mut(first..=last).unwrap_or_default();

            let count = covered.len();
            for (index, place) in covered.iter_mut().enumerate() {
                let start = cluster.edge(index, count) * size;
                let end = cluster.edge(index + 1, count) * size;
                // A grapheme of several clusters runs from the first of them to the last.
                place.get_or_insert(GraphemeBox { start, end }).end = end;
            }
        }

        // A grapheme without glyphs has no width, and lies where the last one ended.
        let mut whole = Vec::new();
        let mut edge = 0.0;
        for place in boxes {
            let place = place.unwrap_or(GraphemeBox {
                start: edge,
                end: edge,
            });
            edge = place.end;
            whole.push(place);
        }
        whole
    }

    /// Whether the line as a whole does, as its first letter decides.
    pub fn runs_leftwards(&self) -> bool {
        self.buffer.layout_runs().any(|run| run.rtl)
    }

    /// In the order of the text.
    fn clusters(&self) -> Vec<Cluster> {
        let mut glyphs: Vec<_> = self
            .buffer
            .layout_runs()
            .flat_map(|run| run.glyphs)
            .collect();
        glyphs.compact_sort_by(|one, other| one.x.total_cmp(&other.x));

        let mut clusters: Vec<Cluster> = Vec::new();
        let mut pen = 0.0;
        for glyph in glyphs {
            let left = pen;
            pen += glyph.w / Self::EM;
            match clusters.last_mut() {
                Some(last) if last.bytes.start == glyph.start => last.right = pen,
                _ => clusters.push(Cluster {
                    bytes: glyph.start..glyph.end,
                    left,
                    right: pen,
                    runs_leftwards: glyph.level.is_rtl(),
                }),
            }
        }
        clusters.compact_sort_by_key(|cluster| cluster.bytes.start);
        clusters
    }
}

impl Cluster {
    /// The edge after `index` of the `count` graphemes that share the cluster.
    fn edge(&self, index: usize, count: usize) -> f32 {
        let from_left = if self.runs_leftwards {
            count - index
        } else {
            index
        };
        if from_left == count {
            return self.right;
        }
        self.left + (self.right - self.left) * from_left as f32 / count as f32
    }
}
