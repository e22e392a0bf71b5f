//! Puts the view, the bars, a sheet and any notices together into one scene, and knows what lies
//! where.
//!
//! All that a mouse changes by where it is, is the marks on items and the tooltip. So those are put
//! on last, and can be put on again without laying anything else out.

mod hover;
mod link;
mod marks;

pub use hover::PointerShape;
pub use link::PaneLink;
pub use marks::{Marks, cursor};

use crate::app::environment::Environment;
use crate::app::motion::Transition;
use crate::app::outbox::TransitionRequest;
use crate::app::shell::Shell;
use crate::app::ui::{
    Areas, Bars, Brush, Caption, FIELD, Form, Notices, PANE_ROW, Panel, Sheet, SheetRoom, Target,
    Tooltip, put_fills_under_highlights,
};
use crate::app::workspace::Workspace;
use crate::geometry::{Point, Rect};
use crate::input::Time;
use crate::scene::{Control, Item, Layer, Scene, Subject};
use crate::sorting::CompactSort;
use crate::text::Typesetter;
use hover::Hover;
use marks::show_hover;

pub struct Screen {
    typesetter: Typesetter,
    bars: Panel,
    sheet: Option<Sheet>,
    notices: Panel,
    notice_area: Rect,
    tooltip: Option<Panel>,
    hover: Hover,
    /// What is shown once the transition has ended.
    scene: Scene,
    transition: Option<Transition>,
    /// Whether motion was reduced when the scene was made.
    was_still: bool,
    /// How often the chrome has been laid out.
    #[cfg(test)]
    pub layouts: usize,
}

/// What lies around and over the tree, before it is drawn.
pub struct Chrome {
    pub bars: Bars,
    pub form: Option<Form>,
    pub notices: Notices,
}

impl Screen {
    pub fn new(locale: &str) -> Self {
        Self {
            typesetter: Typesetter::new(locale),
            bars: Panel::default(),
            sheet: None,
            notices: Panel::default(),
            notice_area: Rect::default(),
            tooltip: None,
            hover: Hover::default(),
            scene: Scene::default(),
            transition: None,
            was_still: false,
            #[cfg(test)]
            layouts: 0,
        }
    }

    pub fn typesetter(&mut self) -> &mut Typesetter {
        &mut self.typesetter
    }

    /// What is shown once every transition has ended.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// What is on screen at an instant.
    pub fn frame(&self, now: Time) -> Scene {
        match &self.transition {
            Some(transition) => transition.frame(&self.scene, now),
            None => self.scene.clone(),
        }
    }

    /// The scene without sheets, notices or a finger's marks, for saving as a picture.
    pub fn still_scene(&self, workspace: &Workspace) -> Scene {
        let bars = self
            .bars
            .items
            .iter()
            .filter(|item| item.layer < Layer::Messages);
        let items = workspace.items().iter().chain(bars).cloned().collect();
        Scene {
            items,
            ..self.scene
        }
    }

    pub fn is_in_transition(&self) -> bool {
        self.transition.is_some()
    }

    pub fn expire_transition(&mut self, now: Time) {
        self.transition
            .take_if(|transition| transition.is_over(now));
    }

    /// When a tooltip comes, if the mouse stays where it is.
    pub fn deadline(&self) -> Option<Time> {
        self.panel().tooltip_of(self.hover.control()?)?;
        self.hover.deadline()
    }

    /// Returns whether a tooltip has just become due.
    pub fn expire_hover(&mut self, now: Time) -> bool {
        let has_tooltip = self.deadline().is_some();
        self.hover.expire(now) && has_tooltip
    }

    /// To be called before the scene changes, as a transition starts from what is on screen.
    pub fn prepare_transition(&mut self, request: TransitionRequest, environment: &Environment) {
        let now = environment.now();
        let is_still = environment.settings().reduced_motion;
        if request.ends_current {
            self.transition = None;
        }
        // Changes that come at one instant share one transition.
        let has_begun = self
            .transition
            .as_ref()
            .is_some_and(|transition| transition.starts_at(now));
        if request.starts_new && !has_begun && !is_still && !self.was_still {
            self.transition = Some(Transition::new(self.frame(now), now));
        }
        self.was_still = is_still;
    }

    pub fn draw_chrome(
        &mut self,
        mut chrome: Chrome,
        areas: &Areas,
        environment: &Environment,
        shell: &mut Shell,
    ) {
        let theme = environment.theme();
        let mut brush = Brush::new(theme, environment.text_scale(), &mut self.typesetter);
        if shell.has_sheet() {
            chrome.bars.banner = None;
        }
        self.bars = chrome.bars.draw(areas, &mut brush);

        let room = SheetRoom {
            screen: environment.display().size,
            safe: environment.safe_area(),
            keep_clear: shell.keep_clear(),
            docked: Some(areas.sheet).filter(|rect| !rect.is_empty()),
        };
        self.sheet = match (chrome.form, shell.top_state_mut()) {
            (Some(form), Some(state)) => Some(form.draw(room, state, &mut brush)),
            _ => None,
        };

        let sheet_top = self.sheet.as_ref().map(|sheet| sheet.top);
        self.notice_area = chrome.notices.area(areas);
        self.notices = chrome.notices.draw(self.notice_area, sheet_top, &mut brush);
        #[cfg(test)]
        {
            self.layouts += 1;
        }
    }

    /// Finds the control under the mouse, and draws its tooltip unless a cell has one.
    pub fn follow_mouse(&mut self, cell_tooltip: Option<Tooltip>, environment: &Environment) {
        let display = environment.display();
        let mouse = display.hover.filter(|_| !display.is_keyboard_in_use);
        let hovered = mouse.and_then(|point| {
            let target = self.target(self.panel().hit(point)?)?;
            target.is_button().then_some(target.control)
        });
        self.hover.follow(hovered, environment.now());

        let control_tooltip = || self.panel().tooltip_of(self.hover.rested_on()?);
        let tooltip = cell_tooltip.or_else(control_tooltip);
        let theme = environment.theme();
        let mut brush = Brush::new(theme, environment.text_scale(), &mut self.typesetter);
        let safe = environment.safe_area();
        self.tooltip = tooltip.map(|tooltip| tooltip.draw(self.notice_area, safe, &mut brush));
    }

    /// Makes the scene of the view's picture and of the chrome as it was last drawn.
    pub fn compose(&mut self, areas: &Areas, marks: &Marks<'_>) {
        let mut items: Vec<Item> = marks.cx.workspace.drawn_items().to_vec();
        items.extend_from_slice(&self.bars.items);
        if let Some(sheet) = &self.sheet {
            items.extend_from_slice(&sheet.panel.items);
        }
        items.extend_from_slice(&self.notices.items);
        if let Some(tooltip) = &self.tooltip {
            items.extend_from_slice(&tooltip.items);
        }

        let theme = marks.cx.environment.theme();
        for item in &mut items {
            marks.apply(item, &theme);
            if self.hover.control().map(Subject::Control) == Some(item.subject) {
                show_hover(item);
            }
        }
        put_fills_under_highlights(&mut items);
        items.compact_sort_by_key(|item| item.layer);
        self.scene = Scene {
            size: marks.cx.environment.display().size,
            area: areas.tree,
            background: theme.background,
            items,
        };
    }
}

/// What lies where. This is always about the scene's final state, so input never waits for motion.
impl Screen {
    /// What a finger at this point would touch.
    pub fn hit(&self, point: Point, workspace: &Workspace) -> Option<Subject> {
        let control = self.panel().hit(point).map(Subject::Control);
        let cell = || workspace.layout()?.hit(point);
        if self.is_beside_docked_sheet(point) {
            cell().or(control)
        } else {
            control.or_else(cell)
        }
    }

    /// Whether the point lies in the tree, and that can be used although a sheet is open.
    pub fn is_beside_docked_sheet(&self, point: Point) -> bool {
        let is_docked = self.sheet.as_ref().is_some_and(|sheet| sheet.is_docked);
        is_docked && self.scene.area.contains(point)
    }

    /// A control of the bars or of the sheet. A view's own controls have none.
    pub fn target(&self, control: Control) -> Option<&Target> {
        self.panel().target(control)
    }

    pub fn caption(&self, control: Control) -> Option<&Caption> {
        self.panel().caption(control)
    }

    pub fn sheet(&self) -> Option<&Sheet> {
        self.sheet.as_ref()
    }

    pub fn tab_order(&self, workspace: &Workspace) -> Vec<Control> {
        let mut controls = self.view_controls(workspace);
        controls.extend(self.panel().tab_order());
        controls
    }

    /// Every control that a tap could reach. Of the pane's rows that are out of sight, which may be
    /// millions, only the last is among them.
    pub fn controls(&self, workspace: &Workspace) -> Vec<Control> {
        let mut controls = self.view_controls(workspace);
        controls.extend(self.panel().controls());
        if controls.iter().any(|control| control.id == PANE_ROW) {
            controls.push(Control::new(
                PANE_ROW,
                workspace.pane_length().saturating_sub(1),
            ));
        }
        controls
    }

    fn view_controls(&self, workspace: &Workspace) -> Vec<Control> {
        let in_reach = workspace.items().iter().filter(|_| self.sheet.is_none());
        let control = |item: &Item| match item.subject {
            Subject::Control(control) => Some(control),
            _ => None,
        };
        in_reach.filter_map(control).collect()
    }

    /// Those of the controls that can be reached, and then those of the notices.
    pub fn captions(&self) -> impl Iterator<Item = &Caption> {
        let panels = [self.panel(), &self.notices].into_iter();
        panels
            .chain(&self.tooltip)
            .flat_map(|panel| &panel.captions)
    }

    pub fn hovered(&self) -> Option<Control> {
        self.hover.control()
    }

    pub fn pointer_shape(&self, point: Point, workspace: &Workspace) -> PointerShape {
        match self.hit(point, workspace) {
            Some(Subject::Control(FIELD)) => PointerShape::Text,
            Some(Subject::Control(control))
                if self.target(control).is_none_or(Target::is_button) =>
            {
                PointerShape::Hand
            }
            Some(Subject::Branch(_) | Subject::More(..)) => PointerShape::Hand,
            _ => PointerShape::Arrow,
        }
    }

    pub fn has_tooltip(&self) -> bool {
        self.tooltip.is_some()
    }

    /// The controls that can be reached, which a sheet takes from the bars.
    fn panel(&self) -> &Panel {
        self.sheet.as_ref().map_or(&self.bars, |sheet| &sheet.panel)
    }
}
