//! A result of a search as a row: the letters that matched are marked, and of the way to it the row
//! shows the steps that tell most.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::Brush;
use super::brush::filled;
use crate::app::action::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Control, Item, Label, Subject};
use crate::sorting::CompactSort;
use crate::text::{Style, printable, shorten};
use crate::tree::{MarkedName, Step};
use crate::view::Row;

pub const SEPARATOR: &str = " › ";
const ELLIPSIS: &str = "…";
/// How far a mark reaches beyond its letters, and how round it is.
const MARK_MARGIN: Vec2 = vec2(1.0, 0.0);
const MARK_RADIUS: f32 = 3.0;
/// A row's marks are numbered from its own number times this.
const MOST_MARKS_PER_ROW: usize = 64;
/// Letters kern across the joints of a way, which its names' own widths leave out.
const KERNING_ALLOWANCE: f32 = 2.0;

const HIGHLIGHT: &str = "match";

pub struct FoundRow {
    pub id: &'static str,
    /// Its subtitle is the whole way, which a screen reader says.
    pub row: Row,
    pub name: MarkedName,
    pub way: Vec<Step>,
    pub action: Action,
}

/// A row's highlights lie under its text, and so before it. Where the row has got a fill, as it does
/// under the mouse, that goes before them.
pub fn put_fills_under_highlights(items: &mut Vec<Item>) {
    let is_highlight =
        |item: &&Item| matches!(item.subject, Subject::Decoration(mark) if mark.id == HIGHLIGHT);
    for index in (0..items.len()).rev() {
        let Subject::Control(control) = items[index].subject else {
            continue;
        };
        let highlights = items[..index].iter().rev().take_while(is_highlight).count();
        if highlights == 0 || items[index].style.hollow {
            continue;
        }

        let mut fill = items[index].clone();
        fill.subject = Subject::Decoration(Control::new("result-fill", control.index));
        fill.labels.clear();
        fill.icons.clear();
        items[index].style.hollow = true;
        items.insert(index - highlights, fill);
    }
}

impl Brush<'_> {
    pub(super) fn found_row(&mut self, found: &FoundRow, index: usize, rest: &mut Rect) {
        let Some(mut item) = self.blank_row(found.id, &found.row, &found.action, rest) else {
            return;
        };
        let (width, style) = found
            .row
            .subtitle_room(&item, self.text_scale, self.typesetter);
        let way = self.fit_way(&found.way, width - KERNING_ALLOWANCE, style);
        let row = Row {
            shared: found.name.marks.first().map_or(0, |first| first.start),
            subtitle: Some(way.text.clone()),
            ..found.row.clone()
        };
        row.write(&mut item, self.text_scale, self.typesetter);

        let mut rects = Vec::new();
        for (label, whole) in item.labels.iter().zip([&found.name, &way]) {
            for mark in marks_in(&label.line.text, whole) {
                rects.extend(self.rect_around(label, mark));
            }
        }
        for (number, rect) in rects.into_iter().enumerate().take(MOST_MARKS_PER_ROW) {
            let mark = self.decoration(HIGHLIGHT, index * MOST_MARKS_PER_ROW + number, rect);
            self.add(filled(mark, self.theme.highlight, MARK_RADIUS));
        }
        self.add(item);
    }

    /// The telling steps, and as many of the others as fit, from the nearest up. If the telling
    /// ones are too wide by themselves, the longest of them are shortened.
    fn fit_way(&mut self, way: &[Step], width: f32, style: Style) -> MarkedName {
        let mut is_shown: Vec<bool> = way.iter().map(|step| step.is_telling).collect();
        for position in (0..way.len()).rev() {
            let has_none = !is_shown.contains(&true);
            if !std::mem::replace(&mut is_shown[position], true)
                && !has_none
                && self.way_width(&shown_names(way, &is_shown), style) > width
            {
                is_shown[position] = false;
                break;
            }
        }

        let names = shown_names(way, &is_shown);
        let widths = names.iter().map(|name| self.name_width(&name.text, style));
        let widths: Vec<f32> = widths.collect();
        let excess = self.way_width(&names, style) - width;
        let widest = widest_that_sheds(widths, excess);

        let mut line = MarkedName::default();
        for (position, name) in names.iter().enumerate() {
            if position > 0 {
                line.text.push_str(SEPARATOR);
            }
            let first_mark = name.marks.first().map_or(0, |first| first.start);
            let shown = shorten(self.typesetter, &name.text, style, widest, first_mark);
            line.marks
                .extend(moved(marks_in(&shown, name), line.text.len()));
            line.text.push_str(&shown);
        }
        line
    }

    fn way_width(&mut self, names: &[MarkedName], style: Style) -> f32 {
        let joints = names.len().saturating_sub(1) as f32;
        let joint = format!("{ELLIPSIS}{SEPARATOR}{ELLIPSIS}");
        let ends = 2.0 * self.name_width(ELLIPSIS, style);
        let joints_width = joints * (self.name_width(&joint, style) - ends);
        let widths = names.iter().map(|name| self.name_width(&name.text, style));
        joints_width + widths.sum::<f32>()
    }

    /// Around these bytes of a label's text.
    fn rect_around(&mut self, label: &Label, bytes: Range<usize>) -> Option<Rect> {
        let line = &label.line;
        let graphemes = line.text.grapheme_indices(true);
        let ends: Vec<usize> = graphemes.map(|(start, text)| start + text.len()).collect();
        let shaped = self.typesetter.shape(&line.text, line.style.face);
        let boxes = shaped.grapheme_boxes(&ends, line.style.size);

        let is_marked = |end: usize| bytes.contains(&(end - 1));
        let marked = boxes.iter().zip(ends).filter(|&(_, end)| is_marked(end));
        let edges = marked.flat_map(|(place, _)| [place.start, place.end]);
        let left = edges.clone().reduce(f32::min)?;
        let right = edges.reduce(f32::max)?;

        let center = line.center + vec2((left + right - line.width) / 2.0, 0.0);
        let size = vec2(right - left, line.style.height()) + 2.0 * MARK_MARGIN;
        Some(Rect::around(center, size))
    }
}

/// An ellipsis stands for each run of steps that are left out.
fn shown_names(way: &[Step], is_shown: &[bool]) -> Vec<MarkedName> {
    let mut names = Vec::new();
    for (position, step) in way.iter().enumerate() {
        if is_shown[position] {
            names.push(step.name.clone());
        } else if position == 0 || is_shown[position - 1] {
            names.push(MarkedName {
                text: ELLIPSIS.to_owned(),
                marks: Vec::new(),
            });
        }
    }
    names
}

/// The greatest width such that cutting all that is wider down to it saves the `excess`.
fn widest_that_sheds(mut widths: Vec<f32>, excess: f32) -> f32 {
    if excess <= 0.0 {
        return f32::INFINITY;
    }
    let mut room = widths.iter().sum::<f32>() - excess;
    widths.compact_sort_by(|one, other| other.total_cmp(one));
    while widths.len() > 1
        && let Some(&narrowest) = widths.last()
        && narrowest * widths.len() as f32 <= room
    {
        room -= narrowest;
        widths.pop();
    }
    room / widths.len().max(1) as f32
}

/// Where the marks of a name lie in what is shown of it, which may have ellipses for parts of it.
fn marks_in(shown: &str, whole: &MarkedName) -> Vec<Range<usize>> {
    if shown == whole.text {
        return whole.marks.clone();
    }
    // The signs that stand for control characters have other lengths.
    if printable(&whole.text).len() != whole.text.len() {
        return Vec::new();
    }

    let mut marks = Vec::new();
    let mut shown_at = 0;
    let mut searched_from = 0;
    for piece in shown.split(ELLIPSIS) {
        let rest = &whole.text[searched_from..];
        let is_last = shown_at + piece.len() == shown.len();
        let found = if is_last {
            rest.rfind(piece)
        } else {
            rest.find(piece)
        };
        let Some(start) = found.map(|offset| searched_from + offset) else {
            break;
        };

        searched_from = start + piece.len();
        for mark in &whole.marks {
            let seen = mark.start.max(start)..mark.end.min(searched_from);
            if !seen.is_empty() {
                marks.push(shown_at + seen.start - start..shown_at + seen.end - start);
            }
        }
        shown_at += piece.len() + ELLIPSIS.len();
    }
    marks
}

fn moved(marks: Vec<Range<usize>>, by: usize) -> impl Iterator<Item = Range<usize>> {
    marks
        .into_iter()
        .map(move |mark| mark.start + by..mark.end + by)
}
