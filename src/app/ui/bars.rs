//! What lies around the tree: the breadcrumb, the tools, the legend, the pane and a banner.

use super::brush::padded;
use super::metrics::{SMALL_TEXT, TOUCH_TARGET};
use super::{
    Areas, Banner, Brush, Crumb, Group, NowPlaying, Offer, Pane, Panel, Part, Purpose, Tool,
};
use crate::geometry::{Rect, Vec2, vec2};
use crate::scene::Layer;
use crate::tree::Legend;

/// The tools stay together on a wide screen.
const WIDEST_TOOLS: f32 = 440.0;
const TOP_PADDING: f32 = 4.0;
const LEGEND_PADDING: f32 = 10.0;
const DETAILS_TOP_MARGIN: f32 = 8.0;
const NOTE_PADDING: f32 = 12.0;
/// The padding on both sides, and a little to spare.
const NOTE_EXTRA_WIDTH: f32 = 25.0;
/// How many tools stay before what is playing.
const TOOLS_BEFORE_PLAYING: usize = 2;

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
    pub legend_title: Option<String>,
    /// What fills the spare strip beside a forced square.
    pub details: Vec<Part>,
    pub banner: Option<Banner>,
    pub offer: Option<Offer>,
    pub pane: Option<Pane>,
    /// A few quiet words at the end of the top bar.
    pub note: Option<String>,
}

impl Bars {
    /// There is room for one banner, and the first that is offered gets it.
    pub fn offer_banner(&mut self, banner: Option<Banner>) {
        if self.banner.is_none() {
            self.banner = banner;
        }
    }

    pub fn draw(self, areas: &Areas, brush: &mut Brush<'_>) -> Panel {
        brush.start_layer(Layer::Bars, brush.theme.background);
        if !areas.top.is_empty() {
            let mut top = areas.top;
            let tools = if areas.tools.is_empty() {
                let least = self.now_playing.as_ref().map_or(0.0, |_| WIDEST_TOOLS);
                top.take_right(areas.pane_list.width().max(least))
            } else {
                let size = areas.tools.size().min(Vec2::splat(WIDEST_TOOLS));
                Rect::around(areas.tools.center(), size)
            };

            let mut top = padded(top, TOP_PADDING);
            let flags = top.take_right(TOUCH_TARGET * self.flags.len() as f32);
            if let Some(note) = &self.note {
                brush.note(note, &mut top);
            }
            brush.grouped(Group::Toolbar("The way here"), |brush| {
                brush.breadcrumb(self.crumbs, self.has_more_crumbs, top);
            });
            brush.grouped(Group::Toolbar("Tools"), |brush| {
                brush.tools(&self.flags, flags);
                brush.tool_bar(&self.tools, self.now_playing, tools);
            });
        }
        let legend = padded(areas.legend, LEGEND_PADDING);
        brush.legend(self.legend_title.as_deref(), &self.legend, legend);
        if let Some(offer) = self.offer.filter(|_| !areas.offer.is_empty()) {
            brush.offer(offer, areas.offer);
        }
        if let Some(pane) = self.pane {
            brush.pane(pane, areas);
        }

        brush.clip = Some(areas.spare);
        let details = areas.spare.moved(vec2(0.0, DETAILS_TOP_MARGIN));
        brush.parts(&self.details, details);

        if let Some(banner) = self.banner {
            let area = if areas.dock.is_empty() {
                areas.tree
            } else {
                areas.dock
            };
            brush.banner(banner, area);
        }
        brush.take_panel()
    }
}

impl Brush<'_> {
    /// What is playing takes the middle, and the tools close up on either side of it.
    fn tool_bar(&mut self, tools: &[Tool], playing: Option<NowPlaying>, mut strip: Rect) {
        let Some(playing) = playing else {
            self.tools(tools, strip);
            return;
        };
        let (before, after) = tools.split_at(TOOLS_BEFORE_PLAYING.min(tools.len()));
        let length = |tools: &[Tool]| TOUCH_TARGET * tools.len() as f32;
        let [first, last] = if strip.height() > strip.width() {
            [
                strip.take_bottom(length(before)),
                strip.take_top(length(after)),
            ]
        } else {
            [
                strip.take_left(length(before)),
                strip.take_right(length(after)),
            ]
        };

        self.tools(before, first);
        self.now_playing(playing, strip);
        self.tools(after, last);
    }

    /// Takes its room from the right of the strip, and half of that at most.
    fn note(&mut self, text: &str, strip: &mut Rect) {
        let style = self.regular(SMALL_TEXT);
        let width = self.typesetter.width(text, style) + NOTE_EXTRA_WIDTH;
        let rect = strip.take_right(width.min(strip.width() / 2.0));

        let mut item = self.decoration("note", 0, rect);
        self.caption(&item, Purpose::Text, text);
        let label = self.line(text, style, padded(rect, NOTE_PADDING), self.theme.soft_ink);
        item.labels.extend(label);
        self.add(item);
    }
}
