//! The tool that every part is drawn with: it makes items, registers controls and sets text.

use rustc_hash::FxHashMap;

use super::metrics::{CONTROL_INSET, CONTROL_RADIUS, LEADING, MOST_MEASURED_BYTES};
use super::{Carried, Group, Panel, Target};
use crate::app::action::Action;
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Control, Item, Label, Layer, Shape, ShapeStyle, Subject, Theme};
use crate::text::{Style, Typesetter, wrap};
use crate::view::text_line;

/// Adds items to a panel.
pub struct Brush<'a> {
    pub(super) theme: Theme,
    /// Controls grow with the text, but never shrink.
    pub(super) text_scale: f32,
    pub(super) typesetter: &'a mut Typesetter,
    pub(super) panel: Panel,
    pub(super) layer: Layer,
    /// The colour that new items lie on.
    pub(super) ground: Color,
    pub(super) clip: Option<Rect>,
    pub(super) group: Option<Group>,
    pub(super) carried: Option<Carried>,
    /// How many controls of each id there are. They are counted across panels, which make one
    /// scene.
    counts: FxHashMap<&'static str, usize>,
}

/// A text that has been broken into lines.
pub(super) struct Paragraph {
    pub lines: Vec<String>,
    pub style: Style,
}

impl<'a> Brush<'a> {
    pub fn new(theme: Theme, text_scale: f32, typesetter: &'a mut Typesetter) -> Self {
        Self {
            theme,
            text_scale: text_scale.max(1.0),
            typesetter,
            panel: Panel::default(),
            layer: Layer::Bars,
            ground: theme.background,
            clip: None,
            group: None,
            carried: None,
            counts: FxHashMap::default(),
        }
    }

    pub(super) fn start_layer(&mut self, layer: Layer, ground: Color) {
        self.layer = layer;
        self.ground = ground;
        self.clip = None;
    }

    pub(super) fn take_panel(&mut self) -> Panel {
        std::mem::take(&mut self.panel)
    }

    /// Draws with everything out of sight, and leaves no trace of it.
    pub(super) fn rehearse<T>(&mut self, draw: impl FnOnce(&mut Self) -> T) -> T {
        let panel = self.take_panel();
        let counts = self.counts.clone();
        let clip = self.clip.replace(Rect::default());

        let outcome = draw(self);

        self.panel = panel;
        self.counts = counts;
        self.clip = clip;
        outcome
    }

    /// Registers a control, and gives its item, which is not painted until it has a fill of its
    /// own.
    pub(super) fn control(&mut self, id: &'static str, rect: Rect, action: Action) -> Item {
        let count = self.counts.entry(id).or_default();
        let control = Control::new(id, *count);
        *count += 1;
        self.numbered_control(control, rect, action)
    }

    /// The same for a control whose index is not simply the next.
    pub(super) fn numbered_control(
        &mut self,
        control: Control,
        rect: Rect,
        action: Action,
    ) -> Item {
        self.panel.targets.push(Target {
            control,
            rect,
            action,
            is_irreversible: false,
            handle: None,
            clip: self.clip,
        });
        self.blank(Subject::Control(control), rect)
    }

    /// An item that is only seen. Its id and index pair it with its like in the next scene.
    pub(super) fn decoration(&self, id: &'static str, index: usize, rect: Rect) -> Item {
        self.blank(Subject::Decoration(Control::new(id, index)), rect)
    }

    pub(super) fn is_seen(&self, rect: Rect) -> bool {
        let seen = self.clip.map_or(rect, |clip| rect.intersection(clip));
        !seen.is_empty()
    }

    pub(super) fn add(&mut self, mut item: Item) {
        if !self.is_seen(item.shape.polygon().bounds()) {
            return;
        }
        if let Some(clip) = self.clip {
            item = item.clipped(clip);
        }
        self.panel.items.push(item);
    }

    fn blank(&self, subject: Subject, rect: Rect) -> Item {
        let mut item = Item::new(subject, self.layer, Shape::Rect(rect), self.ground);
        item.style = ShapeStyle::rounded(CONTROL_INSET, CONTROL_RADIUS);
        item.style.hollow = true;
        item
    }
}

/// Text. A line that does not fit its rectangle is shortened, or else left out.
impl Brush<'_> {
    pub(super) fn regular(&self, size: f32) -> Style {
        Style::regular(size * self.text_scale)
    }

    pub(super) fn bold(&self, size: f32) -> Style {
        Style::bold(size * self.text_scale)
    }

    /// Small print grows less than other text.
    pub(super) fn small_print_style(&self, size: f32) -> Style {
        Style::regular(size * self.text_scale.sqrt())
    }

    /// The width of a name, or of as much of it as any line could show.
    pub(super) fn name_width(&mut self, name: &str, style: Style) -> f32 {
        let start = &name[..name.floor_char_boundary(MOST_MEASURED_BYTES)];
        self.typesetter.width(start, style)
    }

    pub(super) fn line(
        &mut self,
        text: &str,
        style: Style,
        rect: Rect,
        color: Color,
    ) -> Option<Label> {
        text_line(self.typesetter, text, 0, style, rect, color)
    }

    /// Enlarged text gives back as much of its growth as it takes to stay whole on one line.
    pub(super) fn whole_line(
        &mut self,
        text: &str,
        style: Style,
        rect: Rect,
        color: Color,
    ) -> Option<Label> {
        let share_that_fits = rect.width() / self.name_width(text, style).max(1.0);
        let fitting_size = (style.size * share_that_fits.min(1.0)).floor();
        let size = fitting_size.max(style.size / self.text_scale);
        self.line(text, Style { size, ..style }, rect, color)
    }

    pub(super) fn centered_line(
        &mut self,
        text: &str,
        style: Style,
        rect: Rect,
        color: Color,
    ) -> Option<Label> {
        let mut label = self.line(text, style, rect, color)?;
        label.line.center = rect.center();
        Some(label)
    }

    pub(super) fn paragraph(&mut self, text: &str, style: Style, width: f32) -> Paragraph {
        let lines = wrap(self.typesetter, text, style, width);
        Paragraph { lines, style }
    }

    /// Writes a paragraph's lines down from the top of a rectangle, as far as they fit and are
    /// seen.
    pub(super) fn write(
        &mut self,
        paragraph: &Paragraph,
        mut rect: Rect,
        color: Color,
    ) -> Vec<Label> {
        let mut labels = Vec::new();
        for line in &paragraph.lines {
            let row = rect.take_top(paragraph.leading());
            if self.is_seen(row) {
                labels.extend(self.line(line, paragraph.style, row, color));
            }
        }
        labels
    }
}

impl Paragraph {
    pub fn height(&self) -> f32 {
        self.leading() * self.lines.len() as f32
    }

    /// Keeps so many lines, or at least three. The last stays, as the end of a name tells its type.
    pub fn drop_middle(&mut self, most_lines: usize) {
        let most_lines = most_lines.max(3);
        if self.lines.len() > most_lines {
            let last = self.lines.len() - 1;
            self.lines.splice(most_lines - 2..last, ["…".to_owned()]);
        }
    }

    pub fn leading(&self) -> f32 {
        (self.style.size * LEADING).round()
    }
}

/// Gives an item a fill of its own, over all of its shape.
pub(super) fn filled(item: Item, fill: Color, radius: f32) -> Item {
    filled_inside(item, fill, ShapeStyle::rounded(0.0, radius))
}

/// Gives an item a fill of its own, which may be smaller than what a finger can hit.
pub(super) fn filled_inside(item: Item, fill: Color, style: ShapeStyle) -> Item {
    Item {
        fill,
        style,
        ..item
    }
}

/// A rectangle less this much at its left and at its right.
pub(super) fn padded(rect: Rect, sides: f32) -> Rect {
    rect.shrunk(vec2(sides, 0.0))
}
