//! Reads a source for a command that has no window, and checks the flags against its tree.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::ProgressBar;

use super::arguments::Flags;
use super::{Failure, print_message, print_warning};
use crate::app::{Event, Settings, Setup};
use crate::platform::{Headless, Storage, locale, read_settings};
use crate::render::Density;
use crate::source::{self, Loaded, Origin, Progress, Source, SourceInfo};
use crate::text::printable;
use crate::tree::{Limit, NodeId, Query, ShadeBy, Tree, exact_matches};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);
/// What `--color` takes for any tree.
const BUILT_IN_COLORINGS: [&str; 3] = ["branch", "type", "age"];
/// The most of a tree's own keys that an error lists.
const MOST_SUGGESTED_KEYS: usize = 20;

/// Reads a source, and keeps only what `--find` matches at and below `--focus`.
pub fn load_focused(origin: &Origin, flags: &Flags) -> Result<Loaded, Failure> {
    let mut loaded = load(origin, flags.splits_tags())?;
    let focus_path = flags.focus_path(&origin.source);
    let focus = find_focus(&loaded.tree, &focus_path)?;
    if focus == NodeId::ROOT && flags.find.is_none() {
        return Ok(loaded);
    }

    let query = flags.find.as_deref().map(Query::parse);
    let tree = part_of(&loaded.tree, focus, query.as_ref(), &loaded.info)?;
    if query.is_some() && tree.is_leaf(NodeId::ROOT) && !loaded.tree.is_leaf(focus) {
        print_warning("--find: nothing matches");
    }
    if let Some(earlier) = loaded.info.earlier.take() {
        let focus = find_focus(&earlier, &focus_path)?;
        let part = part_of(&earlier, focus, query.as_ref(), &SourceInfo::default())?;
        loaded.info.earlier = Some(Arc::new(part));
    }

    // A part has other ids and another root than what was learnt about the whole.
    let info = SourceInfo {
        scanned: None,
        regrouped: None,
        library: None,
        stamp: None,
        ..loaded.info
    };
    Ok(Loaded { tree, info })
}

/// The whole tree is searched, as a word may match on the way to the focus.
fn part_of(
    tree: &Tree,
    focus: NodeId,
    query: Option<&Query>,
    info: &SourceInfo,
) -> Result<Tree, Limit> {
    let Some(query) = query else {
        return tree.subtree(focus);
    };
    tree.only(&exact_matches(info.scope(tree), query), focus)
}

/// Reads a source, and shows it in an app that has no window.
pub fn headless(origin: Origin, flags: &Flags) -> Result<Headless, Failure> {
    let setup = setup(flags)?;
    let loaded = load(&origin, flags.splits_tags() || setup.settings.split_tags)?;
    let focus_path = flags.focus_path(&origin.source);
    find_focus(&loaded.tree, &focus_path)?;
    check_color_key(&loaded.tree, flags)?;

    let density = flags.showing.scale.unwrap_or(Density::ONE);
    let mut app = Headless::with_loaded(setup, origin, loaded, focus_path, density);
    if let Some(query) = &flags.find {
        app.send(Event::Find(query.clone()));
    }
    for path in &flags.playlist {
        app.send(Event::Import(path.clone()));
    }
    Ok(app)
}

/// Nothing that was saved plays a part, so that a command gives the same result on every run.
pub fn setup(flags: &Flags) -> Result<Setup, Failure> {
    let mut warnings = Vec::new();
    let settings = match &flags.config {
        Some(path) => read_settings(path, &mut warnings)?,
        None => Settings::default(),
    };
    for warning in warnings {
        print_warning(warning);
    }

    Ok(Setup {
        size: flags.size().unwrap_or(settings.device.size()),
        settings,
        overrides: flags.overrides(),
        bare: flags.showing.bare,
        read_only: flags.read_only,
        cache: Some(Storage::find().checked_tag_cache()),
        ..Setup::new(locale())
    })
}

/// Progress, warnings, and what was guessed about a table go to standard error.
fn load(origin: &Origin, splits_tags: bool) -> Result<Loaded, Failure> {
    let mut origin = origin.clone();
    origin.options.split_tags = splits_tags;
    let cache = Storage::find().checked_tag_cache();
    let progress = &Progress::default();
    let loaded = thread::scope(|scope| {
        let (done_sender, done) = mpsc::channel();
        let source = &origin.source;
        scope.spawn(move || show_progress(source, progress, &done));

        let loaded = source::load(&origin, Some(&cache), progress, None);
        drop(done_sender);
        loaded
    })?;

    if let Some(columns) = &loaded.info.columns {
        print_message(format_args!("{columns} ({} change this)", columns.flags()));
    }
    for warning in loaded.info.warnings.lines() {
        print_warning(warning);
    }
    Ok(loaded)
}

/// Shows a spinner on a terminal until the sender of `done` is dropped.
fn show_progress(source: &Source, progress: &Progress, done: &Receiver<()>) {
    let spinner = ProgressBar::new_spinner();
    while done.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let name = source.short_name();
        let summary = progress.summary();
        spinner.set_message(format!("Reading {}: {summary}", printable(&name)));
    }
    spinner.finish_and_clear();
}

fn find_focus(tree: &Tree, path: &[String]) -> Result<NodeId, Failure> {
    let deepest_found = match tree.find(path) {
        Ok(node) => return Ok(node),
        Err(node) => node,
    };

    // A name that has slashes in it takes up several parts of the path.
    let parts_found: usize = tree
        .path(deepest_found)
        .iter()
        .map(|name| name.split(['/', '\\']).count())
        .sum();
    let mut parts = path.iter().flat_map(|step| step.split('\\'));
    Err(Failure::NoSuchFocus {
        parent: tree.name(deepest_found).into_owned(),
        missing: parts.nth(parts_found).unwrap_or_default().to_owned(),
        path: path.to_vec(),
    })
}

fn check_color_key(tree: &Tree, flags: &Flags) -> Result<(), Failure> {
    let Some(ShadeBy::Attribute(key)) = &flags.showing.color else {
        return Ok(());
    };
    let known_keys = tree.attribute_keys();
    if known_keys
        .iter()
        .any(|known| known.eq_ignore_ascii_case(key))
    {
        return Ok(());
    }

    let mut choices = Vec::from(BUILT_IN_COLORINGS.map(str::to_owned));
    choices.extend(known_keys.iter().take(MOST_SUGGESTED_KEYS).cloned());
    Err(Failure::NoSuchColorKey {
        key: key.to_string(),
        choices,
    })
}
