//! The view's picture of the place. It is laid out again only when something that it shows changes.

use super::Workspace;
use crate::app::environment::Environment;
use crate::app::settings::Weighing;
use crate::app::ui::Areas;
use crate::scene::{Item, Subject};
use crate::text::Typesetter;
use crate::tree::Branch;
use crate::view::{Layout, Place, Stage, ViewKind};

#[derive(Default)]
pub struct Picture {
    laid_out: Option<LaidOut>,
    /// Whether a banner that stays has taken the bottom of the tree's area.
    has_dock: bool,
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

    pub fn shows(&self, subject: Subject) -> bool {
        self.items().iter().any(|item| item.subject == subject)
    }

    pub fn set_dock(&mut self, has_dock: bool) {
        self.picture.has_dock = has_dock;
    }

    /// How the screen is shared between the tree and the bars.
    pub fn areas(&self, environment: &Environment) -> Areas {
        let mut areas = Areas::bare(environment.safe_area());
        if !environment.run().is_bare {
            areas.make_room_for_bars();
            if self.shown().is_some_and(|shown| shown.shades.is_some()) {
                areas.make_room_for_legend(environment.safe_area(), environment.text_scale());
            }
        }
        if self.picture.has_dock {
            areas.make_room_for_dock();
        }
        if environment.settings().square {
            areas.make_square();
        }
        areas
    }

    pub fn lay_out(&mut self, environment: &Environment, typesetter: &mut Typesetter) {
        let Some(stage) = self.stage(environment) else {
            return;
        };
        let inputs = Inputs {
            view: environment.settings().view,
            stage,
            place: self.place().clone(),
        };
        let laid_out = self.picture.laid_out.as_ref();
        if laid_out.is_some_and(|laid_out| laid_out.inputs == inputs) {
            return;
        }

        let view = inputs.view.view();
        let layout = view.lay_out(&inputs.stage, &inputs.place, typesetter);
        self.picture.laid_out = Some(LaidOut { inputs, layout });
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
        let is_market_map = shown.origin.source.default_color().is_some();
        Some(Stage {
            listing: shown.listing.clone(),
            shades: shown.shades.clone(),
            theme: environment.theme(),
            screen: environment.display().size,
            area: self.areas(environment).tree,
            mode: shown.presentation.mode,
            levels: settings.levels.map(usize::from),
            branches: settings.branches.map(usize::from),
            root: settings.root_at.fractions(),
            root_has_parent: shown.parent_folder().is_some() && !environment.is_kiosk(),
            weighted: settings.weight != Weighing::Auto || is_market_map,
            system_edge: (insets.back_gesture - insets.left).max(0.0),
            outlined: settings.paisley_outline,
            text_scale: environment.text_scale(),
        })
    }
}
