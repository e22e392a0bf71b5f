//! The view's picture of the place. It is laid out again only when something that it shows changes.

use std::sync::Arc;

use super::{Document, Workspace};
use crate::app::environment::Environment;
use crate::app::settings::Weighing;
use crate::app::ui::{Areas, Dock};
use crate::scene::{Item, Subject};
use crate::text::Typesetter;
use crate::tree::Branch;
use crate::view::{Layout, Mode, Place, Stage, ViewKind, between};

/// From this width in dp there is a pane beside the tree. Larger text needs more.
const WIDE_SCREEN: f32 = 840.0;
/// So many totals in a legend take the room of one more entry.
const TOTALS_PER_ENTRY: usize = 2;

#[derive(Default)]
pub struct Picture {
    laid_out: Option<LaidOut>,
    /// Where a pull that is under way leads.
    ahead: Option<LaidOut>,
    /// The blend of the two that follows the finger.
    pulled: Option<Vec<Item>>,
    /// What has taken a part of the tree's area.
    dock: Option<Dock>,
}

struct LaidOut {
    inputs: Inputs,
    layout: Box<dyn Layout>,
}

/// All that a layout depends on.
#[derive(PartialEq)]
struct Inputs {
    view: ViewKind,
    stage: Stage,
    place: Place,
}

impl LaidOut {
    fn kept_or_new(old: Option<Self>, inputs: Inputs, typesetter: &mut Typesetter) -> Self {
        old.filter(|old| old.inputs == inputs).unwrap_or_else(|| {
            let layout = inputs
                .view
                .view()
                .lay_out(&inputs.stage, &inputs.place, typesetter);
            Self { inputs, layout }
        })
    }
}

impl Picture {
    pub fn items(&self) -> &[Item] {
        match &self.laid_out {
            Some(laid_out) => laid_out.layout.items(),
            None => &[],
        }
    }

    /// The cells of another tree must not be taken for this one's.
    pub fn clear(&mut self) {
        self.laid_out = None;
        self.ahead = None;
        self.pulled = None;
    }
}

impl Workspace {
    pub fn layout(&self) -> Option<&dyn Layout> {
        Some(self.picture.laid_out.as_ref()?.layout.as_ref())
    }

    /// The view's cells and its own controls.
    pub fn items(&self) -> &[Item] {
        self.picture.items()
    }

    /// The items as they are drawn, which during a pull is on their way to another place.
    pub fn drawn_items(&self) -> &[Item] {
        self.picture.pulled.as_deref().unwrap_or(self.items())
    }

    pub fn shows(&self, subject: Subject) -> bool {
        self.items().iter().any(|item| item.subject == subject)
    }

    pub fn set_dock(&mut self, dock: Option<Dock>) {
        self.picture.dock = dock;
    }

    /// How the screen is shared between the tree and the bars.
    pub fn areas(&self, environment: &Environment) -> Areas {
        let text_scale = environment.text_scale();
        let mut areas = Areas::bare(environment.safe_area());
        let is_paper = self.is_in_paper_mode(environment);
        let has_sheet = self.picture.dock == Some(Dock::Sheet);
        // Beside a sheet the tree stands alone, but paper mode's area is promised.
        if !environment.run().is_bare && (is_paper || !has_sheet) {
            if self.has_pane(environment) {
                areas.make_room_for_bars_and_pane(text_scale);
            } else {
                areas.make_room_for_bars();
            }
            if let Some(shades) = self.shown().and_then(|shown| shown.shades.as_ref()) {
                // Paper mode's area does not depend on what the legend holds.
                let with_totals = shades.legend.len() + shades.totals.len() / TOTALS_PER_ENTRY;
                let entries = if is_paper { 0 } else { with_totals };
                areas.make_room_for_legend(environment.safe_area(), entries, text_scale);
            }
        }
        match self.picture.dock {
            Some(Dock::Sheet) if is_paper => {}
            Some(dock) => areas.make_room_for_dock(dock),
            None => {}
        }
        if environment.settings().square {
            areas.make_square();
        }
        areas
    }

    pub fn is_in_paper_mode(&self, environment: &Environment) -> bool {
        let is_paper = |shown: &Arc<Document>| shown.presentation.mode == Mode::Paper;
        environment.settings().view == ViewKind::Erelt && self.shown().is_some_and(is_paper)
    }

    /// Paper mode keeps the whole width, as its geometry is promised. In a study, a list beside the
    /// view would be measured in its place.
    fn has_pane(&self, environment: &Environment) -> bool {
        let least_width = WIDE_SCREEN * environment.text_scale().max(1.0).sqrt();
        environment.display().size.x >= least_width
            && !self.is_in_paper_mode(environment)
            && !environment.is_kiosk()
    }

    pub fn lay_out(&mut self, environment: &Environment, typesetter: &mut Typesetter) {
        let Some(stage) = self.stage(environment) else {
            return;
        };
        let inputs_at = |place: Place| Inputs {
            view: environment.settings().view,
            stage: stage.clone(),
            place,
        };
        let here = inputs_at(self.place().clone());
        let ahead = self
            .pull
            .and_then(|pull| self.place_after(pull.way, environment));

        let picture = &mut self.picture;
        let here = LaidOut::kept_or_new(picture.laid_out.take(), here, typesetter);
        picture.ahead = ahead
            .map(|place| LaidOut::kept_or_new(picture.ahead.take(), inputs_at(place), typesetter));
        picture.pulled = self.pull.zip(picture.ahead.as_ref()).map(|(pull, ahead)| {
            let [from, to] = [&here, ahead].map(|laid_out| laid_out.layout.items().to_vec());
            between(&stage, from, to, pull.progress())
        });
        picture.laid_out = Some(here);
    }

    /// The place from which a branch is seen next to the focus.
    pub(super) fn place_showing(&self, branch: Branch, environment: &Environment) -> Option<Place> {
        let view = environment.settings().view.view();
        view.reveal(&self.stage(environment)?, self.place(), branch)
    }

    fn stage(&self, environment: &Environment) -> Option<Stage> {
        let shown = self.shown()?;
        let settings = environment.settings();
        let insets = environment.insets();
        let is_market = shown.origin.source.default_color().is_some();
        Some(Stage {
            listing: shown.listing.clone(),
            shades: shown.shades.clone(),
            theme: environment.theme(),
            screen: environment.display().size,
            area: self.areas(environment).tree,
            mode: shown.presentation.mode,
            levels: settings.levels.map(usize::from),
            branches: settings.branches.map(usize::from),
            root: settings.root().fractions(),
            root_has_parent: shown.parent_folder().is_some() && !environment.is_kiosk(),
            weighted: settings.weight != Weighing::Auto || is_market,
            is_market_map: shown.is_market_map,
            system_edge: (insets.back_gesture - insets.left).max(0.0),
            outlined: settings.paisley_outline,
            text_scale: environment.text_scale(),
        })
    }
}
