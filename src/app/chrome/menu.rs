//! The menu and the sheet of sources, which are mostly the features' rows.

use crate::app::action::{Action, Page};
use crate::app::context::ReadCx;
use crate::app::effect::PictureFormat;
use crate::app::feature::{FeatureSet, Slot};
use crate::app::ui::{Form, Part};
use crate::scene::Symbol;

pub fn menu(cx: ReadCx<'_>, features: &FeatureSet) -> Form {
    let mut parts = features.parts(Slot::MenuSources, cx);
    if cx.shown().is_some() {
        parts.extend(features.parts(Slot::MenuShown, cx));
        if cx.environment.display().system.is_phone() {
            let title = "Share a picture of the screen";
            parts.push(Part::button(
                "share",
                Symbol::Share,
                title,
                Action::SharePicture,
            ));
        }
        let png = Action::SavePicture(PictureFormat::Png);
        let svg = Action::SavePicture(PictureFormat::Svg);
        parts.push(Part::button(
            "save-png",
            Symbol::Picture,
            "Save the screen as PNG",
            png,
        ));
        parts.push(Part::button(
            "save-svg",
            Symbol::Picture,
            "Save the screen as SVG",
            svg,
        ));
    }
    parts.extend(features.parts(Slot::MenuApp, cx));
    parts.push(Part::link(
        "keys",
        Symbol::Help,
        "Gestures and keys",
        Action::Show(Page::Keys),
    ));
    Form::new("erelt", parts)
}

pub fn sources(cx: ReadCx<'_>, features: &FeatureSet) -> Form {
    let mut parts = features.parts(Slot::Sources, cx);
    parts.extend(features.parts(Slot::Activities, cx));
    Form::new("Open", parts)
}
