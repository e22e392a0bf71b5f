//! The few parts that bars, sheets and notices are made of. They give the same items as views do.

mod areas;
mod banner;
mod bars;
mod breadcrumb;
mod caption;
mod form;
mod notices;
mod playing;
mod sheet;

pub use areas::Areas;
pub use banner::Banner;
pub use bars::{Bars, Tool};
pub use breadcrumb::{Crumb, Role};
pub use caption::{Caption, Purpose};
pub use form::{Choice, Form, Header, Part};
pub use notices::Notices;
pub use playing::{NowPlaying, slider_share};
pub use sheet::{FIELD, Room, Sheet, is_backdrop};

use rustc_hash::FxHashMap;

use super::Action;
use crate::geometry::{Point, Rect, vec2};
use crate::scene::{
    Color, Control, Finish, Icon, Item, Label, Layer, Shape, Subject, Symbol, Theme,
};
use crate::text::{Style, Typesetter, wrap};
use crate::view::text_line;

/// The least side of a control, in dp.
pub const TARGET: f32 = 48.0;

/// Items, and the controls among them from back to front.
#[derive(Default)]
pub struct Panel {
    pub items: Vec<Item>,
    pub captions: Vec<Caption>,
    /// Also those that are scrolled out of sight.
    targets: Vec<Target>,
}

pub struct Target {
    control: Control,
    pub rect: Rect,
    clip: Option<Rect>,
    pub action: Action,
}

impl Target {
    /// How far it lies below its clip or, if negative, above it.
    pub fn overhang(&self) -> f32 {
        self.clip.map_or(0.0, |clip| {
            (self.rect.max.y - clip.max.y)
                .max(0.0)
                .min(self.rect.min.y - clip.min.y)
        })
    }
}

impl Panel {
    pub fn hit(&self, point: Point) -> Option<Control> {
        let holds = |target: &&Target| {
            target.rect.contains(point) && target.clip.is_none_or(|clip| clip.contains(point))
        };
        self.targets
            .iter()
            .rfind(holds)
            .map(|target| target.control)
    }

    pub fn target(&self, control: Control) -> Option<&Target> {
        self.targets.iter().find(|target| target.control == control)
    }

    /// A sheet's content comes before its frame.
    pub fn tab_order(&self) -> Vec<Control> {
        let is_stop =
            |target: &&Target| target.action != Action::Nothing && target.control != sheet::SCRIM;
        let mut stops: Vec<&Target> = self.targets.iter().filter(is_stop).collect();
        stops.sort_by_key(|target| target.clip.is_none());
        stops.into_iter().map(|target| target.control).collect()
    }
}

/// Adds items to a panel.
pub struct Brush<'a> {
    theme: Theme,
    /// Controls grow with the text, but never shrink.
    scale: f32,
    typesetter: &'a mut Typesetter,
    panel: Panel,
    /// The last index of each id. Controls are counted across panels, as those make one scene.
    counts: FxHashMap<&'static str, usize>,
    layer: Layer,
    /// The colour that new items lie on.
    ground: Color,
    clip: Option<Rect>,
}

impl<'a> Brush<'a> {
    pub fn new(theme: Theme, text_scale: f32, typesetter: &'a mut Typesetter) -> Self {
        let (scale, ground) = (text_scale.max(1.0), theme.background);
        Self {
            theme,
            scale,
            typesetter,
            panel: Panel::default(),
            counts: FxHashMap::default(),
            layer: Layer::Bars,
            ground,
            clip: None,
        }
    }

    fn start(&mut self, layer: Layer, ground: Color) {
        (self.layer, self.ground, self.clip) = (layer, ground, None);
    }

    fn finish(&mut self) -> Panel {
        std::mem::take(&mut self.panel)
    }

    fn style(&self, size: f32) -> Style {
        Style::regular(size * self.scale)
    }

    fn bold(&self, size: f32) -> Style {
        Style::bold(size * self.scale)
    }

    /// Registers a control, and gives its item, which is not painted until it has a fill of its own.
    fn control(&mut self, id: &'static str, rect: Rect, action: Action) -> Item {
        let control = Control(
            id,
            *self
                .counts
                .entry(id)
                .and_modify(|last| *last += 1)
                .or_default(),
        );
        self.panel.targets.push(Target {
            control,
            rect,
            clip: self.clip,
            action,
        });
        self.blank(Subject::Control(control), rect)
    }

    fn decoration(&self, id: &'static str, index: usize, rect: Rect) -> Item {
        self.blank(Subject::Decoration(Control(id, index)), rect)
    }

    fn blank(&self, subject: Subject, rect: Rect) -> Item {
        let finish = Finish {
            hollow: true,
            ..Finish::rounded(4.0, 12.0)
        };
        Item {
            finish,
            ..Item::new(subject, self.layer, Shape::Rect(rect), self.ground)
        }
    }

    fn is_seen(&self, rect: Rect) -> bool {
        !self
            .clip
            .map_or(rect, |clip| rect.intersection(clip))
            .is_empty()
    }

    fn add(&mut self, item: Item) {
        if self.is_seen(item.shape.polygon().bounds()) {
            self.panel.items.push(if let Some(clip) = self.clip {
                item.clipped(clip)
            } else {
                item
            });
        }
    }

    fn icon_button(
        &mut self,
        (id, name): (&'static str, &str),
        rect: Rect,
        icon: Icon,
        action: Action,
    ) {
        let mut item = self.control(id, rect, action);
        self.caption(&item, Purpose::Button, name);
        item.icons.push(Icon {
            center: rect.center(),
            ..icon
        });
        self.add(item);
    }

    fn icon(&self, symbol: Symbol) -> Icon {
        Icon::new(symbol, Point::ZERO, 24.0, self.ground.ink())
    }

    fn line(&mut self, text: &str, style: Style, rect: Rect, color: Color) -> Option<Label> {
        text_line(self.typesetter, text, 0, style, rect, color)
    }

    /// Enlarged text gives back as much of its growth as it takes to stay whole on one line.
    fn whole_line(&mut self, text: &str, style: Style, rect: Rect, color: Color) -> Option<Label> {
        let share = rect.width()
            / self
                .typesetter
                .width(&text[..text.floor_char_boundary(200)], style)
                .max(1.0);
        self.line(
            text,
            Style {
                size: (style.size * share.min(1.0))
                    .floor()
                    .max(style.size / self.scale),
                ..style
            },
            rect,
            color,
        )
    }

    fn centered_line(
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

    fn paragraph(&mut self, text: &str, style: Style, width: f32) -> Paragraph {
        Paragraph {
            lines: wrap(self.typesetter, text, style, width),
            style,
        }
    }

    /// Writes a paragraph's lines down from the top of a rectangle, as far as they fit and are seen.
    fn write(&mut self, paragraph: &Paragraph, mut rect: Rect, color: Color) -> Vec<Label> {
        let rows = paragraph
            .lines
            .iter()
            .map(|line| (line, rect.take_top(paragraph.leading())));
        let seen: Vec<_> = rows.filter(|(_, row)| self.is_seen(*row)).collect();
        seen.into_iter()
            .filter_map(|(line, row)| self.line(line, paragraph.style, row, color))
            .collect()
    }
}

struct Paragraph {
    lines: Vec<String>,
    style: Style,
}

impl Paragraph {
    fn leading(&self) -> f32 {
        (self.style.size * 1.4).round()
    }

    fn height(&self) -> f32 {
        self.leading() * self.lines.len() as f32
    }
}

/// Gives an item a fill of its own.
fn painted(item: Item, fill: Color, inset: f32, radius: f32) -> Item {
    Item {
        fill,
        finish: Finish::rounded(inset, radius),
        ..item
    }
}

fn padded(rect: Rect, sides: f32) -> Rect {
    rect.shrunk(vec2(sides, 0.0))
}
