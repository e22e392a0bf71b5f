//! The pages of settings and of views.

use super::menu::IS_DESKTOP;
use crate::app::document::Document;
use crate::app::ui::{Choice, Form, Part};
use crate::app::{
    Action, App, Change, Device, RootAt, TextScale, ThemeChoice, Threshold, Weighing,
};
use crate::scene::{Palette, Symbol};
use crate::tree::{NodeId, ShadeBy, Sort, Unit};
use crate::view::{Mode, ViewKind};

/// More of a source's attributes than this are not offered as colours.
const MOST_ATTRIBUTES: usize = 12;

pub fn views(app: &App) -> Form {
    let modes = [
        (
            Mode::Browse,
            Symbol::Rays,
            "Browse",
            "Several levels at once, fitted to the screen",
        ),
        (
            Mode::Size,
            Symbol::Pie,
            "Sizes",
            "The larger it is, the more room it gets",
        ),
        (
            Mode::Paper,
            Symbol::File,
            "Paper",
            "Fixed levels and branches, as published",
        ),
    ];
    let erelt =
        modes.map(|(mode, symbol, title, info)| (ViewKind::Erelt, mode, symbol, title, info));
    let others = ViewKind::OTHERS
        .map(|(view, title, info)| (view, app.settings.mode, view.symbol(), title, info));
    let parts = erelt
        .into_iter()
        .chain(others)
        .map(|(view, mode, symbol, title, info)| {
            Part::button("switch", symbol, title, Action::Switch(view, mode)).with_row(|row| {
                row.subtitle = Some(info.to_owned());
                row.trailer = ((view, mode) == (app.settings.view, app.settings.mode))
                    .then_some(Symbol::Check);
            })
        });
    Form::new("View", parts.collect())
}

pub fn settings(app: &App) -> Form {
    let mut parts = vec![
        choices(
            app,
            "mode",
            "Mode",
            Change::Mode,
            [
                ("Browse", Mode::Browse),
                ("Sizes", Mode::Size),
                ("Paper", Mode::Paper),
            ],
        ),
        choices(
            app,
            "sort",
            "Order",
            Change::Sort,
            [
                ("Auto", None),
                ("Name", Some(Sort::Name)),
                ("Weight", Some(Sort::Weight)),
                ("Date", Some(Sort::Date)),
                ("Source", Some(Sort::Source)),
            ],
        ),
    ];
    parts.extend(
        app.documents
            .shown
            .iter()
            .flat_map(|shown| weights(app, shown).into_iter().chain([colors(app, shown)])),
    );
    parts.extend(looks(app));
    parts.extend(geometry(app));
    Form::new("Settings", parts)
}

fn looks(app: &App) -> [Part; 4] {
    let themes = [
        ("System", ThemeChoice::System),
        ("Light", ThemeChoice::Light),
        ("Dark", ThemeChoice::Dark),
    ];
    let palettes = [
        ("Spectrum", Palette::Spectrum),
        ("Colour-blind safe", Palette::ColorBlindSafe),
    ];
    let scales = [
        ("85%", 0.85),
        ("100%", 1.0),
        ("120%", 1.2),
        ("150%", 1.5),
        ("200%", 2.0),
    ];
    [
        choices(app, "theme", "Theme", Change::Theme, themes),
        choices(app, "palette", "Palette", Change::Palette, palettes),
        choices(
            app,
            "text-size",
            "Text size",
            |scale| Change::TextScale(TextScale::nearest(scale)),
            scales,
        ),
        choices(
            app,
            "motion",
            "Motion",
            Change::ReducedMotion,
            [("Full", false), ("Reduced", true)],
        ),
    ]
}

fn geometry(app: &App) -> Vec<Part> {
    let roots = [
        ("Top left", RootAt::TopLeft),
        ("Centre", RootAt::Center),
        ("Top right", RootAt::TopRight),
        ("Bottom left", RootAt::BottomLeft),
        ("Bottom right", RootAt::BottomRight),
    ];
    let thresholds = |numbers: [usize; 4]| {
        let fixed = numbers.map(|number| (number.to_string(), Some(Threshold::nearest(number))));
        std::iter::once(("Auto".to_owned(), None)).chain(fixed)
    };
    let devices = [
        ("Small", Device::SmallPhone),
        ("Phone", Device::Phone),
        ("Tablet", Device::Tablet),
        ("Android", Device::Android),
        ("Free", Device::Free),
    ];
    let mut parts = vec![
        choices(app, "root", "Root", Change::RootAt, roots),
        choices(
            app,
            "levels",
            "Levels",
            Change::Levels,
            thresholds([3, 4, 5, 6]),
        ),
        choices(
            app,
            "branches",
            "Branches",
            Change::Branches,
            thresholds([3, 4, 6, 10]),
        ),
        choices(
            app,
            "square",
            "Shape",
            Change::Square,
            [("Fill the screen", false), ("Square", true)],
        ),
    ];
    let is_paisley = app.settings.view == ViewKind::Paisley;
    parts.extend(is_paisley.then(|| {
        choices(
            app,
            "paisley",
            "Paisley",
            Change::PaisleyOutline,
            [("Cones", false), ("Outline", true)],
        )
    }));
    parts.extend((!IS_DESKTOP).then(|| {
        choices(
            app,
            "jerks",
            "Flick the phone for the first or last",
            Change::IgnoreJerks,
            [("On", false), ("Off", true)],
        )
    }));
    parts.extend(IS_DESKTOP.then(|| choices(app, "device", "Window", Change::Device, devices)));
    parts
}

fn weights(app: &App, shown: &Document) -> Option<Part> {
    let is_apparent = shown.origin.options.wants_apparent_size();
    let measures: &[(&str, bool)] = match shown.tree().unit() {
        Unit::Leaves => return None,
        Unit::Bytes if shown.info.scanned.is_some() || shown.info.format == "ncdu" => {
            &[("On disk", false), ("Apparent", true)]
        }
        Unit::Bytes | Unit::BytesGained => &[("Size", false)],
        Unit::Seconds => &[("Duration", false)],
        Unit::Number => &[("Value", false)],
    };
    let measures = measures
        .iter()
        .map(|&(label, apparent)| (label, Weighing::Measure, apparent));
    let options = [("Auto", Weighing::Auto, false)]
        .into_iter()
        .chain(measures)
        .chain([("Count", Weighing::Leaves, is_apparent)]);
    let chosen = if is_apparent && app.settings.weight == Weighing::Auto {
        Weighing::Measure
    } else {
        app.settings.weight
    };
    let choices = options.map(|(label, weighing, apparent)| Choice {
        label: label.to_owned(),
        is_chosen: (weighing, apparent) == (chosen, is_apparent),
        action: Action::Weigh { weighing, apparent },
    });
    Some(Part::Choices {
        id: "weight",
        title: "Weight",
        choices: choices.collect(),
    })
}

fn colors(app: &App, shown: &Document) -> Part {
    let age = shown.tree().modified(NodeId::ROOT).map(|_| ShadeBy::Age);
    let attributes = shown
        .tree()
        .attribute_keys()
        .iter()
        .take(MOST_ATTRIBUTES)
        .cloned()
        .map(ShadeBy::Attribute);
    let ways = [ShadeBy::Branch, ShadeBy::Type]
        .into_iter()
        .chain(age)
        .chain(attributes);
    choices(
        app,
        "color",
        "Colour",
        Change::Color,
        ways.map(|way| (way.to_string(), way)),
    )
}

fn choices<T>(
    app: &App,
    id: &'static str,
    title: &'static str,
    change: impl Fn(T) -> Change,
    options: impl IntoIterator<Item = (impl Into<String>, T)>,
) -> Part {
    let choices = options.into_iter().map(|(label, value)| {
        let change = change(value);
        Choice {
            label: label.into(),
            is_chosen: app.settings.has(&change),
            action: Action::Change(change),
        }
    });
    Part::Choices {
        id,
        title,
        choices: choices.collect(),
    }
}
