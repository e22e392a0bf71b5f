//! The settings sheet: a row of chips for each setting.

use super::views::title_of;
use super::{FileSize, Message};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::settings::{
    Change, Device, RootAt, Settings, TextScale, ThemeChoice, Threshold, Weighing,
};
use crate::app::system::IS_DESKTOP;
use crate::app::ui::{Choice, Form, Part};
use crate::app::workspace::Document;
use crate::scene::Palette;
use crate::tree::{NodeId, ShadeBy, Sort, Unit};
use crate::view::{Mode, ViewKind};

/// More of a source's attributes than this are not offered as colours.
const MOST_ATTRIBUTES: usize = 12;

const ORDERS: [(&str, Option<Sort>); 5] = [
    ("Auto", None),
    ("Name", Some(Sort::Name)),
    ("Weight", Some(Sort::Weight)),
    ("Date", Some(Sort::Date)),
    ("Source", Some(Sort::Source)),
];
const THEMES: [(&str, ThemeChoice); 3] = [
    ("System", ThemeChoice::System),
    ("Light", ThemeChoice::Light),
    ("Dark", ThemeChoice::Dark),
];
const PALETTES: [(&str, Palette); 2] = [
    ("Spectrum", Palette::Spectrum),
    ("Colour-blind safe", Palette::ColorBlindSafe),
];
const TEXT_SCALES: [(&str, f32); 5] = [
    ("85%", 0.85),
    ("100%", 1.0),
    ("120%", 1.2),
    ("150%", 1.5),
    ("200%", 2.0),
];
const ROOTS: [(&str, RootAt); 5] = [
    ("Top left", RootAt::TopLeft),
    ("Centre", RootAt::Center),
    ("Top right", RootAt::TopRight),
    ("Bottom left", RootAt::BottomLeft),
    ("Bottom right", RootAt::BottomRight),
];
const LEVELS: [usize; 4] = [3, 4, 5, 6];
const BRANCHES: [usize; 4] = [3, 4, 6, 10];
const DEVICES: [(&str, Device); 5] = [
    ("Small", Device::SmallPhone),
    ("Phone", Device::Phone),
    ("Tablet", Device::Tablet),
    ("Android", Device::Android),
    ("Free", Device::Free),
];

/// The sheet as it is being put together.
struct Rows<'a> {
    settings: &'a Settings,
    parts: Vec<Part>,
}

pub fn settings(cx: ReadCx<'_>) -> Form {
    let mut rows = Rows {
        settings: cx.settings(),
        parts: Vec::new(),
    };
    let modes = [Mode::Browse, Mode::Size, Mode::Paper].map(|mode| (title_of(mode), mode));
    rows.add("mode", "Mode", Change::Mode, modes);
    rows.add("sort", "Order", Change::Sort, ORDERS);
    if let Some(shown) = cx.shown() {
        rows.add_weights(shown, FileSize::shown(cx));
        rows.add_colors(shown);
    }
    rows.add_looks();
    rows.add_geometry();
    rows.add_platform();
    Form::new("Settings", rows.parts)
}

impl Rows<'_> {
    fn add<T>(
        &mut self,
        id: &'static str,
        title: &'static str,
        change_to: impl Fn(T) -> Change,
        values: impl IntoIterator<Item = (impl Into<String>, T)>,
    ) {
        let mut choices = Vec::new();
        for (label, value) in values {
            let change = change_to(value);
            choices.push(Choice {
                label: label.into(),
                is_chosen: self.settings.has(&change),
                action: Action::Change(change),
            });
        }
        self.parts.push(Part::Choices { id, title, choices });
    }

    fn add_weights(&mut self, shown: &Document, shown_size: FileSize) {
        let has_two_sizes = shown.info.scanned.is_some() || shown.info.format == "ncdu";
        let measures: &[(&str, FileSize)] = match shown.tree().unit() {
            Unit::Leaves => return,
            Unit::Bytes if has_two_sizes => &[
                ("On disk", FileSize::OnDisk),
                ("Apparent", FileSize::Apparent),
            ],
            Unit::Bytes | Unit::BytesGained => &[("Size", FileSize::OnDisk)],
            Unit::Seconds => &[("Duration", FileSize::OnDisk)],
            Unit::Number => &[("Value", FileSize::OnDisk)],
        };
        // Apparent sizes are never shown unasked.
        let chosen = match (self.settings.weight, shown_size) {
            (Weighing::Auto, FileSize::Apparent) => Weighing::Measure,
            (weighing, _) => weighing,
        };
        let choice = |label: &str, weighing, size| Choice {
            label: label.to_owned(),
            is_chosen: weighing == chosen && size == shown_size,
            action: Action::send(Message::Weigh(weighing, size)),
        };

        let mut choices = vec![choice("Auto", Weighing::Auto, FileSize::OnDisk)];
        for &(label, size) in measures {
            choices.push(choice(label, Weighing::Measure, size));
        }
        choices.push(choice("Count", Weighing::Leaves, shown_size));
        self.parts.push(Part::Choices {
            id: "weight",
            title: "Weight",
            choices,
        });
    }

    fn add_colors(&mut self, shown: &Document) {
        let mut ways = vec![ShadeBy::Branch, ShadeBy::Type];
        if shown.tree().modified(NodeId::ROOT).is_some() {
            ways.push(ShadeBy::Age);
        }
        for key in shown.tree().attribute_keys().iter().take(MOST_ATTRIBUTES) {
            ways.push(ShadeBy::Attribute(key.clone()));
        }
        let labelled = ways.into_iter().map(|way| (way.to_string(), way));
        self.add("color", "Colour", Change::Color, labelled);
    }

    fn add_looks(&mut self) {
        self.add("theme", "Theme", Change::Theme, THEMES);
        self.add("palette", "Palette", Change::Palette, PALETTES);
        let scale_to = |scale| Change::TextScale(TextScale::nearest(scale));
        self.add("text-size", "Text size", scale_to, TEXT_SCALES);
        let motions = [("Full", false), ("Reduced", true)];
        self.add("motion", "Motion", Change::ReducedMotion, motions);
    }

    fn add_geometry(&mut self) {
        let settings = self.settings;
        self.add("root", "Root", |root| settings.root_change(root), ROOTS);
        self.add(
            "levels",
            "Levels",
            Change::Levels,
            thresholds(&LEVELS, settings.levels),
        );
        self.add(
            "branches",
            "Branches",
            Change::Branches,
            thresholds(&BRANCHES, settings.branches),
        );
        let shapes = [("Fill the screen", false), ("Square", true)];
        self.add("square", "Shape", Change::Square, shapes);
        if self.settings.view == ViewKind::Paisley {
            let looks = [("Cones", false), ("Outline", true)];
            self.add("paisley", "Paisley", Change::PaisleyOutline, looks);
        }
    }

    fn add_platform(&mut self) {
        if IS_DESKTOP {
            self.add("device", "Window", Change::Device, DEVICES);
        } else {
            let title = "Flick the phone for the first or last";
            self.add(
                "jerks",
                title,
                Change::IgnoreJerks,
                [("On", false), ("Off", true)],
            );
        }
    }
}

/// A number that a key or a flag has set comes last, so that the others keep their indices.
fn thresholds(usual: &[usize], current: Option<Threshold>) -> Vec<(String, Option<Threshold>)> {
    let unusual = current
        .map(usize::from)
        .filter(|number| !usual.contains(number));
    let mut values = vec![("Auto".to_owned(), None)];
    for number in usual.iter().copied().chain(unusual) {
        values.push((number.to_string(), Some(Threshold::nearest(number))));
    }
    values
}
