//! Puts the view, the bars, a sheet and any notices together into one scene.

use super::explorer::Hand;
use super::player::{QueueMark, Slider};
use super::ui::{self, Areas, Brush, Caption, Panel, Room, Sheet};
use super::{Action, App, ThemeChoice, Weighing};
use crate::geometry::{Point, Rect};
use crate::scene::{Control, Item, Layer, Scene, Subject, Symbol, Theme};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId};
use crate::view::{Layout, Place, Stage, ViewKind};

pub struct Screen {
    /// What is shown once every transition has ended.
    pub scene: Scene,
    pub typesetter: Typesetter,
    view: Option<LaidOut>,
    bars: Panel,
    sheet: Option<Sheet>,
    notices: Panel,
}

/// A view's picture, kept for as long as what it was made from stays the same.
struct LaidOut {
    inputs: (ViewKind, Stage, Place),
    layout: Box<dyn Layout>,
}

impl Screen {
    pub fn new(typesetter: Typesetter) -> Self {
        Self {
            scene: Scene::default(),
            typesetter,
            view: None,
            bars: Panel::default(),
            sheet: None,
            notices: Panel::default(),
        }
    }

    pub fn layout(&self) -> Option<&dyn Layout> {
        Some(self.view.as_ref()?.layout.as_ref())
    }

    pub fn shows(&self, subject: Subject) -> bool {
        self.layout()
            .is_some_and(|layout| layout.items().iter().any(|item| item.subject == subject))
    }

    pub fn hit(&self, point: Point) -> Option<Subject> {
        self.panel()
            .hit(point)
            .map(Subject::Control)
            .or_else(|| self.layout()?.hit(point))
    }

    pub fn is_bar(&self, subject: Subject) -> bool {
        self.sheet.is_none() && matches!(subject, Subject::Control(_))
    }

    pub fn action(&self, control: Control) -> Option<&Action> {
        self.panel().target(control).map(|target| &target.action)
    }

    pub fn place_of(&self, control: Control) -> Option<Rect> {
        self.panel().target(control).map(|target| target.rect)
    }

    /// The slider that a control is, and how far along it a point lies.
    pub fn slider_at(&self, control: Control, point: Point) -> Option<(Slider, f32)> {
        let target = self.panel().target(control)?;
        if let Action::Slide(slider) = target.action {
            Some((slider, ui::slider_share(target.rect, point.x)))
        } else {
            None
        }
    }

    /// What Enter does on a sheet when no control has been reached.
    pub fn default_action(&self) -> Option<&Action> {
        self.sheet.as_ref()?.default_action.as_ref()
    }

    pub fn tab_order(&self) -> Vec<Control> {
        let in_view = self
            .layout()
            .into_iter()
            .flat_map(Layout::items)
            .filter_map(|item| match item.subject {
                Subject::Control(control) if self.sheet.is_none() => Some(control),
                _ => None,
            });
        in_view.chain(self.panel().tab_order()).collect()
    }

    /// Those of the controls that can be reached, and then those of the notices.
    pub fn captions(&self) -> impl Iterator<Item = &Caption> {
        self.panel().captions.iter().chain(&self.notices.captions)
    }

    pub fn max_sheet_scroll(&self) -> f32 {
        self.sheet.as_ref().map_or(0.0, |sheet| sheet.max_scroll)
    }

    /// How much further a sheet must scroll to show all of a control.
    pub fn scroll_to_show(&self, control: Control) -> f32 {
        self.panel()
            .target(control)
            .map_or(0.0, ui::Target::overhang)
    }

    /// The controls that can be reached, which a sheet takes from the bars.
    fn panel(&self) -> &Panel {
        self.sheet.as_ref().map_or(&self.bars, |sheet| &sheet.panel)
    }

    fn lay_out(&mut self, inputs: Option<(ViewKind, Stage, Place)>) {
        if self.view.as_ref().map(|view| &view.inputs) != inputs.as_ref() {
            self.view = inputs.map(|inputs| {
                let layout = inputs
                    .0
                    .view()
                    .lay_out(&inputs.1, &inputs.2, &mut self.typesetter);
                LaidOut { inputs, layout }
            });
        }
    }
}

impl App {
    /// The scene without sheets, notices or a finger's marks, for saving as a picture.
    pub fn still_scene(&self) -> Scene {
        let cells = self.screen.layout().into_iter().flat_map(Layout::items);
        let bars = self
            .screen
            .bars
            .items
            .iter()
            .filter(|item| item.layer < Layer::Messages);
        Scene {
            items: cells.chain(bars).cloned().collect(),
            ..self.screen.scene
        }
    }

    pub fn has_tooltip(&self) -> bool {
        self.screen
            .scene
            .items
            .iter()
            .any(|item| item.subject == Subject::Decoration(Control("tooltip", 0)))
    }

    pub(super) fn theme(&self) -> Theme {
        let dark = match self.settings.theme {
            ThemeChoice::System => self.system_is_dark,
            choice => choice == ThemeChoice::Dark,
        };
        Theme::new(dark, self.settings.palette)
    }

    pub(super) fn stage(&self) -> Option<Stage> {
        let document = self.documents.shown.as_ref()?;
        Some(Stage {
            listing: document.listing.clone(),
            shades: document.shades.clone(),
            theme: self.theme(),
            screen: self.size,
            area: self.areas().tree,
            mode: document.recipe.mode,
            levels: self.settings.levels.map(usize::from),
            branches: self.settings.branches.map(usize::from),
            root: self.settings.root_at.fractions(),
            root_has_parent: document.parent_folder().is_some(),
            weighted: self.settings.weight != Weighing::Auto
                || document.origin.source.usual_color().is_some(),
            dead_edge: (self.insets().back_gesture - self.insets().left).max(0.0),
            outlined: self.settings.paisley_outline,
            text_scale: self.text_scale(),
        })
    }

    /// The node that was selected last, if it is on screen.
    pub(super) fn shown_selection(&self) -> Option<NodeId> {
        self.navigation
            .selected
            .last()
            .copied()
            .filter(|&node| self.screen.shows(Subject::Branch(Branch::Node(node))))
    }

    pub(super) fn refresh(&mut self) {
        self.screen.lay_out(
            self.stage()
                .map(|stage| (self.settings.view, stage, self.navigation.place.clone())),
        );
        let (areas, theme, text_scale) = (self.areas(), self.theme(), self.text_scale());
        let (bars, notices, form, safe) = (
            self.bars(),
            self.notices(),
            self.form(),
            self.insets().inside(self.size),
        );
        let brush = &mut Brush::new(theme, text_scale, &mut self.screen.typesetter);
        self.screen.bars = bars.draw(&areas, brush);
        let room = Room {
            whole: self.size,
            safe,
            keep_clear: self.guard.keep_clear,
        };
        self.screen.sheet = form
            .zip(self.sheets.last_mut())
            .map(|(form, open)| form.draw(room, &mut open.scroll, brush));
        self.screen.notices = notices.draw(
            &areas,
            self.screen.sheet.as_ref().map(|sheet| sheet.top),
            brush,
        );
        let cells = self.screen.layout().into_iter().flat_map(Layout::items);
        let sheet = self
            .screen
            .sheet
            .iter()
            .flat_map(|sheet| &sheet.panel.items);
        let items = cells
            .chain(&self.screen.bars.items)
            .chain(sheet)
            .chain(&self.screen.notices.items);
        let mut items: Vec<Item> = items
            .map(|item| self.marked(item.clone(), &theme))
            .collect();
        items.sort_by_key(|item| item.layer);
        self.screen.scene = Scene {
            size: self.size,
            area: areas.tree,
            background: theme.background,
            items,
        };
    }

    fn areas(&self) -> Areas {
        let safe = self.insets().inside(self.size);
        let has_legend = self
            .documents
            .shown
            .as_ref()
            .is_some_and(|shown| shown.shades.is_some());
        let areas = if self.bare {
            Areas::bare(safe)
        } else {
            Areas::new(safe, has_legend, self.text_scale())
        };
        let areas = if self.study.is_some()
            || self.writable().is_some() && self.explorer.hand != Hand::Empty
        {
            areas.docked()
        } else {
            areas
        };
        if self.settings.square {
            areas.squared()
        } else {
            areas
        }
    }

    pub(super) fn queue_mark(&self, subject: Subject) -> Option<QueueMark> {
        let Subject::Branch(Branch::Node(node)) = subject else {
            return None;
        };
        let location = &self
            .track_at(node)
            .filter(|track| self.player.queued.contains(&track.location))?
            .location;
        let is_current = self
            .current_track()
            .is_some_and(|current| current.location == *location);
        Some(if is_current {
            QueueMark::Playing
        } else {
            QueueMark::Queued
        })
    }

    /// Shows on an item that it is queued, selected, under a cursor or pressed.
    fn marked(&self, mut item: Item, theme: &Theme) -> Item {
        if let Some(mark) = self.queue_mark(item.subject) {
            let is_playing = mark == QueueMark::Playing;
            let symbol = if is_playing {
                Symbol::Play
            } else {
                Symbol::Check
            };
            item.icons
                .iter_mut()
                .filter(|icon| icon.symbol == Symbol::Note)
                .for_each(|icon| icon.symbol = symbol);
            item.finish.border = Some((theme.accent, 1.6));
            if is_playing {
                item.repaint(theme.inverse);
            }
        }
        if matches!(item.subject, Subject::Branch(Branch::Node(node)) if self.navigation.selected.contains(&node))
        {
            item.repaint(theme.accent);
            let kinds = item
                .icons
                .iter_mut()
                .filter(|icon| matches!(icon.symbol, Symbol::File | Symbol::Folder));
            kinds.for_each(|icon| icon.symbol = Symbol::Check);
        }
        let cursor = self
            .tabbed
            .map(Subject::Control)
            .or(self.navigation.place.cursor);
        if cursor == Some(item.subject) {
            item.finish.border = Some((theme.ink, 2.0));
            item.finish.hollow = false;
        }
        if self.pointer.pressed() == Some(item.subject)
            && item.opacity == 1.0
            && !ui::is_backdrop(&item)
        {
            item.fill = item.fill.mix(item.fill.ink(), 0.16);
            item.finish.inset += 0.8;
            item.finish.hollow = false;
        }
        item
    }
}
