//! What lies around the tree: the breadcrumb, the tools, the legend and a banner.

use std::f32::consts::PI;

use super::{
    Areas, Banner, Brush, Crumb, NowPlaying, Panel, Part, Purpose, TARGET, padded, painted,
};
use crate::app::Action;
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::{Icon, Layer, Symbol};
use crate::tree::Legend;

/// The tools stay together on a wide screen.
const WIDEST_TOOLS: f32 = 440.0;

#[derive(Clone)]
pub struct Tool {
    pub id: &'static str,
    /// What a screen reader calls it.
    pub name: String,
    pub symbol: Symbol,
    pub action: Action,
    pub state: ToolState,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ToolState {
    Plain,
    /// It stands out, though it is no switch.
    Lit,
    Switch(bool),
}

impl Tool {
    pub fn new(id: &'static str, name: impl Into<String>, symbol: Symbol, action: Action) -> Self {
        Self {
            id,
            name: name.into(),
            symbol,
            action,
            state: ToolState::Plain,
        }
    }

    pub fn lit(self) -> Self {
        Self {
            state: ToolState::Lit,
            ..self
        }
    }

    pub fn switched(self, is_on: bool) -> Self {
        Self {
            state: ToolState::Switch(is_on),
            ..self
        }
    }
}

#[derive(Default)]
pub struct Bars {
    /// The nearest first.
    pub crumbs: Vec<Crumb>,
    /// Whether the first ancestors are missing from `crumbs`.
    pub has_more_crumbs: bool,
    /// Buttons beside the breadcrumb, for things that call for attention.
    pub flags: Vec<Tool>,
    pub tools: Vec<Tool>,
    pub now_playing: Option<NowPlaying>,
    pub legend: Legend,
    /// What fills the spare strip beside a forced square.
    pub details: Vec<Part>,
    pub banner: Option<Banner>,
    /// A few quiet words at the end of the top bar.
    pub note: Option<String>,
}

impl Bars {
    pub fn draw(self, areas: &Areas, brush: &mut Brush<'_>) -> Panel {
        brush.start(Layer::Bars, brush.theme.background);
        if !areas.top.is_empty() {
            let mut top = padded(areas.top, 4.0);
            let flags = top.take_right(TARGET * self.flags.len() as f32);
            self.note.iter().for_each(|note| brush.note(note, &mut top));
            brush.breadcrumb(self.crumbs, self.has_more_crumbs, top);
            brush.tools(self.flags, flags);
            brush.tool_bar(
                self.tools,
                self.now_playing,
                Rect::around(
                    areas.tools.center(),
                    areas.tools.size().min(Vec2::splat(WIDEST_TOOLS)),
                ),
            );
        }
        brush.legend(&self.legend, padded(areas.legend, 10.0));
        brush.clip = Some(areas.spare);
        brush.parts(&self.details, areas.spare.moved(vec2(0.0, 8.0)));
        self.banner.into_iter().for_each(|banner| {
            brush.banner(
                banner,
                if areas.dock.is_empty() {
                    areas.tree
                } else {
                    areas.dock
                },
            );
        });
        brush.finish()
    }
}

impl Brush<'_> {
    /// What is playing takes the middle, and the tools close up on either side of it.
    fn tool_bar(&mut self, mut tools: Vec<Tool>, playing: Option<NowPlaying>, mut strip: Rect) {
        let Some(playing) = playing else {
            return self.tools(tools, strip);
        };
        let later = tools.split_off(2.min(tools.len()));
        let lengths = [tools.len(), later.len()].map(|count| TARGET * count as f32);
        let [first, last] = match strip.height() > strip.width() {
            true => [strip.take_bottom(lengths[0]), strip.take_top(lengths[1])],
            false => [strip.take_left(lengths[0]), strip.take_right(lengths[1])],
        };
        self.tools(tools, first);
        self.now_playing(playing, strip);
        self.tools(later, last);
    }

    pub(super) fn tools(&mut self, tools: Vec<Tool>, mut strip: Rect) {
        let (is_upright, each) = (
            strip.height() > 1.5 * strip.width(),
            strip.size() / tools.len() as f32,
        );
        for Tool {
            id,
            name,
            symbol,
            action,
            state,
        } in tools
        {
            // At the side, Back stays at the bottom, where the thumb is.
            let rect = if is_upright {
                strip.take_bottom(each.y)
            } else {
                strip.take_left(each.x)
            };
            let mut item = self.control(id, rect, action);
            let mut color = if symbol == Symbol::Warning {
                self.theme.danger
            } else {
                self.ground.ink()
            };
            self.caption(
                &item,
                if let ToolState::Switch(is_on) = state {
                    Purpose::Switch(is_on)
                } else {
                    Purpose::Button
                },
                name,
            );
            if matches!(state, ToolState::Lit | ToolState::Switch(true)) {
                item = painted(item, self.ground.mix(self.theme.accent, 0.16), 6.0, 16.0);
                color = self.theme.accent;
            }
            let angle = if symbol == Symbol::Arrow { PI } else { 0.0 };
            item.icons
                .push(Icon::new(symbol, rect.center(), 24.0, color).turned(angle));
            self.add(item);
        }
    }

    fn note(&mut self, text: &str, strip: &mut Rect) {
        let style = self.style(13.0);
        let rect =
            strip.take_right((self.typesetter.width(text, style) + 25.0).min(strip.width() / 2.0));
        let mut item = self.decoration("note", 0, rect);
        self.caption(&item, Purpose::Text, text);
        item.labels
            .extend(self.line(text, style, padded(rect, 12.0), self.theme.soft_ink));
        self.add(item);
    }

    /// Chips in their own colours, in as many rows as the strip holds.
    fn legend(&mut self, legend: &Legend, strip: Rect) {
        let style = self.style(11.0);
        let natural: Vec<f32> = legend
            .iter()
            .map(|(name, _)| self.typesetter.width(name, style).min(110.0 * self.scale) + 18.0)
            .collect();
        let rows = ((natural.iter().sum::<f32>() / strip.width())
            .ceil()
            .min(strip.height() / (20.0 * self.scale)) as usize)
            .max(1);
        let (per_row, height) = (
            legend.len().div_ceil(rows).max(1),
            self.scale * if rows == 1 { 24.0 } else { 20.0 },
        );
        let mut block = Rect::around(
            strip.center() + vec2(0.0, 2.0),
            vec2(strip.width(), height * rows as f32),
        );
        for (row, widths) in natural
            .chunks(per_row)
            .enumerate()
            .filter(|_| !strip.is_empty())
        {
            let total: f32 = widths.iter().sum();
            let stretch = (strip.width() / total).min(1.6);
            let mut line = padded(
                block.take_top(height),
                (strip.width() - total * stretch) / 2.0,
            );
            for (index, width) in (row * per_row..).zip(widths) {
                let (rect, fill) = (
                    line.take_left(width * stretch),
                    self.theme.shade(legend[index].1),
                );
                let mut chip = painted(self.decoration("legend", index, rect), fill, 1.5, 6.0);
                chip.labels.extend(self.centered_line(
                    &legend[index].0,
                    style,
                    padded(rect, 4.0),
                    fill.ink(),
                ));
                self.add(chip);
            }
        }
    }
}
