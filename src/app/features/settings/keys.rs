//! The keys that change a setting.

use clap::ValueEnum;

use super::{Message, SettingsPage};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::feature::Binding;
use crate::app::feature::KeyGroup::{App, Looks};
use crate::app::settings::{Change, RootAt, TextScale, ThemeChoice, Threshold};
use crate::input::Chord;
use crate::scene::Subject;
use crate::tree::counted;
use crate::view::{Mode, default_thresholds};

const TEXT_SCALE_STEP: f32 = 0.1;
/// The focus and its children.
const FEWEST_LEVELS: usize = 2;
/// The level of the cells that are the focus's children.
const CHILD_LEVEL: usize = 1;

const SMALLER: &[Chord] = &[Chord::control('-')];
const LARGER: &[Chord] = &[Chord::control('+'), Chord::control('=')];
const NORMAL: &[Chord] = &[Chord::control('0')];
const MORE: &[Chord] = &[Chord::letter('+'), Chord::letter('=')];

pub const BINDINGS: &[Binding] = &[
    Looks.bind(&[Chord::letter('v')], "Next view", |cx| {
        change(Change::View(next_of(cx.settings().view)))
    }),
    Looks.bind(&[Chord::letter('m')], "Next mode", |cx| {
        change(Change::Mode(next_of(cx.settings().mode)))
    }),
    Looks.bind(&[Chord::letter('[')], "Fewer levels", |cx| {
        step_levels(-1, cx)
    }),
    Looks.bind(&[Chord::letter(']')], "More levels", |cx| {
        step_levels(1, cx)
    }),
    Looks.bind(&[Chord::letter('-')], "Fewer branches", |cx| {
        step_branches(-1, cx)
    }),
    Looks.bind(MORE, "More branches", |cx| step_branches(1, cx)),
    Looks.bind(
        &[Chord::letter('0')],
        "As many levels and branches as fit",
        |_| Some(Action::send(Message::FitAutomatically)),
    ),
    Looks.bind(
        &[Chord::letter('c')],
        "Draw the tree from the next corner",
        next_root,
    ),
    Looks.bind(
        &[Chord::letter('p')],
        "Draw the tree from the mouse pointer",
        root_to_pointer,
    ),
    Looks.bind(&[Chord::letter('s')], "Keep the tree square", |cx| {
        change(Change::Square(!cx.settings().square))
    }),
    Looks
        .bind(SMALLER, "Smaller text, more cells", smaller_text)
        .even_while_typing(),
    Looks
        .bind(LARGER, "Larger text", larger_text)
        .even_while_typing(),
    Looks
        .bind(NORMAL, "Normal text", normal_text)
        .even_while_typing(),
    Looks.bind(&[Chord::letter('t')], "Light or dark", other_theme),
    Looks.bind(&[Chord::letter('r')], "Turn the window on its side", |_| {
        Some(Action::send(Message::Rotate))
    }),
    Looks.bind(&[Chord::letter('d')], "Next device's window size", |cx| {
        change(Change::Device(next_of(cx.settings().device)))
    }),
    App.bind(&[Chord::control(',')], "Settings", show_settings),
];

fn change(change: Change) -> Option<Action> {
    Some(Action::Change(change))
}

fn change_and_say(change: Change, news: String) -> Option<Action> {
    Some(Action::ChangeAndSay(change, news))
}

fn show_settings(_: ReadCx<'_>) -> Option<Action> {
    Some(Action::show(SettingsPage::Settings))
}

fn next_of<T: ValueEnum + PartialEq + Copy>(value: T) -> T {
    next_in(T::value_variants(), value)
}

/// After the last, and after a value that is not among them, comes the first.
fn next_in<T: PartialEq + Copy>(values: &[T], value: T) -> T {
    let position = values.iter().position(|&other| other == value);
    values[position.map_or(0, |position| (position + 1) % values.len())]
}

fn next_root(cx: ReadCx<'_>) -> Option<Action> {
    let roots = RootAt::NAMED.map(|(_, root)| root);
    let next = next_in(&roots, cx.settings().root());
    change(cx.settings().root_change(next))
}

fn root_to_pointer(cx: ReadCx<'_>) -> Option<Action> {
    let area = cx.workspace.areas(cx.environment).tree;
    let fractions = (cx.environment.display().hover? - area.min) / area.size();
    change(cx.settings().root_change(RootAt::nearest(fractions)))
}

fn other_theme(cx: ReadCx<'_>) -> Option<Action> {
    if cx.environment.theme().dark {
        change(Change::Theme(ThemeChoice::Light))
    } else {
        change(Change::Theme(ThemeChoice::Dark))
    }
}

fn smaller_text(cx: ReadCx<'_>) -> Option<Action> {
    step_text(-TEXT_SCALE_STEP, cx)
}

fn larger_text(cx: ReadCx<'_>) -> Option<Action> {
    step_text(TEXT_SCALE_STEP, cx)
}

fn normal_text(_: ReadCx<'_>) -> Option<Action> {
    let normal = Change::TextScale(TextScale::default());
    change_and_say(normal, "Text at 100%.".to_owned())
}

fn step_text(step: f32, cx: ReadCx<'_>) -> Option<Action> {
    let scale = f32::from(cx.settings().text_scale) + step;
    let scale = TextScale::nearest(scale);
    let mut news = format!("Text at {:.0}%.", 100.0 * f32::from(scale));
    if scale != TextScale::default() {
        news += &format!(" Press {} for 100%.", NORMAL[0]);
    }
    change_and_say(Change::TextScale(scale), news)
}

/// From "Auto", a step starts at what is on screen.
fn step_levels(step: isize, cx: ReadCx<'_>) -> Option<Action> {
    let settings = cx.settings();
    let levels = match settings.levels {
        Some(levels) => levels.into(),
        None if settings.mode == Mode::Paper => {
            default_thresholds(cx.environment.display().size).levels
        }
        None => cell_levels(cx).max().unwrap_or(0) + 1,
    };
    let levels = levels.saturating_add_signed(step).max(FEWEST_LEVELS);
    let levels = Threshold::nearest(levels);
    let news = limit_text(counted(levels.into(), "level", "levels"));
    change_and_say(Change::Levels(Some(levels)), news)
}

fn step_branches(step: isize, cx: ReadCx<'_>) -> Option<Action> {
    let settings = cx.settings();
    let branches = match settings.branches {
        Some(branches) => branches.into(),
        None if settings.mode == Mode::Paper => {
            default_thresholds(cx.environment.display().size).branches
        }
        None => cell_levels(cx)
            .filter(|&level| level == CHILD_LEVEL)
            .count(),
    };
    let branches = branches.saturating_add_signed(step);
    let branches = Threshold::nearest(branches);
    let news = limit_text(counted(branches.into(), "branch", "branches"));
    change_and_say(Change::Branches(Some(branches)), news)
}

fn limit_text(amount: String) -> String {
    format!("At most {amount} from now on. Press 0 for as many as fit.")
}

fn cell_levels(cx: ReadCx<'_>) -> impl Iterator<Item = usize> {
    let items = cx.workspace.items().iter();
    let cells = items.filter(|item| matches!(item.subject, Subject::Branch(_)));
    cells.map(|cell| cell.level)
}
