//! The keys as data, which both drives them and writes the help.

use clap::ValueEnum;

use crate::app::explorer::{FileAction, Hand, Naming};
use crate::app::pages::Page;
use crate::app::player::PlayerAction;
use crate::app::{
    Action, App, Change, Pick, PictureFormat, RootAt, TextScale, ThemeChoice, Threshold,
};
use crate::files::{Question, Way};
use crate::input::{Chord, Key};
use crate::scene::{Side, Subject};
use crate::view::{Mode, default_thresholds};

pub struct Binding {
    pub chords: &'static [Chord],
    pub help: &'static str,
    pub action: fn(&App) -> Option<Action>,
}

const fn bind(
    chords: &'static [Chord],
    help: &'static str,
    action: fn(&App) -> Option<Action>,
) -> Binding {
    Binding {
        chords,
        help,
        action,
    }
}

const fn key(key: Key) -> Chord {
    Chord::plain(key)
}

const fn letter(letter: char) -> Chord {
    Chord::letter(letter)
}

const fn ctrl(letter: char) -> Chord {
    Chord::control(letter)
}

pub const BINDINGS: &[Binding] = &[
    bind(
        &[key(Key::Escape), key(Key::Backspace), key(Key::Back)],
        "Back",
        |_| Some(Action::Back),
    ),
    bind(&[letter('u')], "Up one level", |_| Some(Action::Up)),
    bind(&[key(Key::Home)], "To the top of the tree", |_| {
        Some(Action::Home)
    }),
    bind(
        &[key(Key::PageUp), letter(',')],
        "Flick to the first children",
        |_| Some(Action::Flick(Side::Before)),
    ),
    bind(
        &[key(Key::PageDown), letter('.'), key(Key::End)],
        "Flick to the last children",
        |_| Some(Action::Flick(Side::After)),
    ),
    bind(&[letter('/'), ctrl('f')], "Search", |_| {
        Some(Action::Show(Page::Search))
    }),
    bind(&[letter('i'), key(Key::Menu)], "Details", |app| {
        Some(Action::Show(Page::Details(app.current_branch()?)))
    }),
    bind(&[letter('b')], "Bookmark", |app| {
        Some(Action::Bookmark(
            app.documents
                .shown
                .as_ref()?
                .mark(app.current_branch()?.node())?,
        ))
    }),
    bind(&[ctrl('c')], "Copy the path", |app| {
        Some(Action::Copy(
            app.documents
                .shown
                .as_ref()?
                .path_text(app.current_branch()?.node()),
        ))
    }),
    bind(
        &[ctrl('v')],
        "Paste into search, or put files down",
        |app| {
            let is_carrying =
                matches!(app.explorer.hand, Hand::Carrying(..)) && app.page().is_none();
            if is_carrying {
                files(app, FileAction::PutDown)
            } else {
                Some(Action::Paste)
            }
        },
    ),
    bind(&[letter('o')], "Open a file", |app| {
        Some(Action::Launch(
            app.documents
                .shown
                .as_ref()?
                .path(app.current_branch()?.node())?,
        ))
    }),
    bind(&[letter('x')], "Select several", |app| {
        files(app, FileAction::Select(app.current_branch()?.node()))
    }),
    bind(&[ctrl('x')], "Pick files up to move them", |app| {
        files(app, FileAction::PickUp(Way::Move, app.chosen_nodes()?))
    }),
    bind(&[key(Key::Delete)], "Move to the trash", |app| {
        files(app, FileAction::Ask(Question::Trash(app.chosen_paths()?)))
    }),
    bind(
        &[Chord {
            shift: true,
            ..key(Key::Delete)
        }],
        "Delete for good",
        |app| files(app, FileAction::Ask(Question::Delete(app.chosen_paths()?))),
    ),
    bind(&[letter('n')], "New folder", |app| {
        files(
            app,
            FileAction::AskName(Naming::NewFolderIn(
                app.writable()?.path(app.target_folder()?)?,
            )),
        )
    }),
    bind(&[ctrl('z')], "Undo", |app| files(app, FileAction::Undo)),
    bind(&[letter('h')], "Hidden files on or off", |app| {
        change(Change::HideDotfiles(!app.settings.hide_dotfiles))
    }),
    bind(&[letter('l')], "The largest here", |_| {
        Some(Action::Show(Page::Largest(None)))
    }),
    bind(&[ctrl('r')], "Read the source again", |_| {
        Some(Action::Rescan)
    }),
    bind(&[letter('k'), key(Key::Play)], "Play or pause", |_| {
        Some(Action::Music(PlayerAction::Toggle))
    }),
    bind(&[letter('<'), key(Key::Previous)], "Previous track", |_| {
        Some(Action::Music(PlayerAction::Skip(-1)))
    }),
    bind(&[letter('>'), key(Key::Next)], "Next track", |_| {
        Some(Action::Music(PlayerAction::Skip(1)))
    }),
    bind(&[letter('v')], "Next view", |app| {
        change(Change::View(after(app.settings.view)))
    }),
    bind(&[letter('m')], "Next mode", |app| {
        change(Change::Mode(after(app.settings.mode)))
    }),
    bind(&[letter('[')], "Fewer levels", |app| {
        change(Change::Levels(Some(levels(app, -1))))
    }),
    bind(&[letter(']')], "More levels", |app| {
        change(Change::Levels(Some(levels(app, 1))))
    }),
    bind(&[letter('-')], "Fewer branches", |app| {
        change(Change::Branches(Some(branches(app, -1))))
    }),
    bind(&[letter('+'), letter('=')], "More branches", |app| {
        change(Change::Branches(Some(branches(app, 1))))
    }),
    bind(&[letter('c')], "Root to the next corner", |app| {
        change(Change::RootAt(next_root(app.settings.root_at)))
    }),
    bind(&[letter('p')], "Root to the pointer", |app| {
        change(Change::RootAt(root_at_pointer(app)?))
    }),
    bind(&[letter('s')], "Force a square", |app| {
        change(Change::Square(!app.settings.square))
    }),
    bind(&[ctrl('-')], "Smaller text, more cells", |app| {
        text_scale(app, -0.1)
    }),
    bind(&[ctrl('+'), ctrl('=')], "Larger text", |app| {
        text_scale(app, 0.1)
    }),
    bind(&[ctrl('0')], "Normal text", |_| {
        change(Change::TextScale(TextScale::default()))
    }),
    bind(&[letter('t')], "Light or dark", |app| {
        change(Change::Theme(if app.theme().dark {
            ThemeChoice::Light
        } else {
            ThemeChoice::Dark
        }))
    }),
    bind(&[letter('r')], "Rotate the device", |_| {
        Some(Action::Rotate)
    }),
    bind(&[letter('d')], "Next device", |app| {
        change(Change::Device(after(app.settings.device)))
    }),
    bind(&[ctrl('o')], "Open a folder", |_| {
        Some(Action::Pick(Pick::Folder))
    }),
    bind(&[ctrl('s')], "Save a picture", |_| {
        Some(Action::SavePicture(PictureFormat::Png))
    }),
    bind(&[ctrl(',')], "Settings", |_| {
        Some(Action::Show(Page::Settings))
    }),
    bind(&[letter('?')], "These keys", |_| {
        Some(Action::Show(Page::Keys))
    }),
    bind(&[ctrl('q')], "Quit", |_| Some(Action::Quit)),
];

/// No key touches files from behind a sheet.
fn files(app: &App, action: FileAction) -> Option<Action> {
    app.page().is_none().then_some(Action::Files(action))
}

fn change(change: Change) -> Option<Action> {
    Some(Action::Change(change))
}

fn after<T: ValueEnum + PartialEq + Copy>(value: T) -> T {
    T::value_variants()
        .iter()
        .cycle()
        .skip_while(|&&other| other != value)
        .nth(1)
        .copied()
        .unwrap_or(value)
}

fn next_root(root: RootAt) -> RootAt {
    let roots = RootAt::NAMED.map(|(_, root)| root);
    roots[roots
        .iter()
        .position(|&named| named == root)
        .map_or(0, |index| (index + 1) % roots.len())]
}

fn root_at_pointer(app: &App) -> Option<RootAt> {
    let area = app.screen.scene.area;
    Some(RootAt::nearest(
        (app.pointer.hover? - area.min) / area.size(),
    ))
}

fn text_scale(app: &App, step: f32) -> Option<Action> {
    change(Change::TextScale(TextScale::nearest(
        f32::from(app.settings.text_scale) + step,
    )))
}

fn levels(app: &App, step: isize) -> Threshold {
    let shown = cell_levels(app).max().unwrap_or(0) + 1;
    let usual = if app.settings.mode == Mode::Paper {
        default_thresholds(app.size).levels
    } else {
        shown
    };
    Threshold::nearest(
        app.settings
            .levels
            .map_or(usual, usize::from)
            .saturating_add_signed(step)
            .max(2),
    )
}

fn branches(app: &App, step: isize) -> Threshold {
    let shown = cell_levels(app).filter(|&level| level == 1).count();
    let usual = if app.settings.mode == Mode::Paper {
        default_thresholds(app.size).branches
    } else {
        shown
    };
    Threshold::nearest(
        app.settings
            .branches
            .map_or(usual, usize::from)
            .saturating_add_signed(step),
    )
}

fn cell_levels(app: &App) -> impl Iterator<Item = usize> {
    app.screen
        .scene
        .items
        .iter()
        .filter(|item| matches!(item.subject, Subject::Branch(_)))
        .map(|item| item.level)
}
