//! Reads a source for a command that has no window, with progress on a terminal.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::ProgressBar;

use super::arguments::Flags;
use super::{Failure, tell};
use crate::app::{Event, Settings, Setup};
use crate::platform::{Headless, Home, locale, read_settings};
use crate::source::{self, Loaded, Origin, Progress, Source, SourceInfo};
use crate::text::printable;
use crate::tree::{NodeId, ShadeBy, Tree};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

/// Warnings, and what was guessed about a table, go to standard error.
pub fn load(origin: &Origin) -> Result<Loaded, Failure> {
    let (progress, (done, waiting)) = (&Progress::default(), mpsc::channel::<()>());
    let loaded = std::thread::scope(|scope| {
        scope.spawn(move || {
            let spinner = ProgressBar::new_spinner();
            while waiting.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                spinner.set_message(format!(
                    "Reading {}: {}",
                    printable(&origin.source.short_name()),
                    progress.summary()
                ));
            }
            spinner.finish_and_clear();
        });
        let loaded = source::load(origin, Some(&Home::find().cache(false)), progress, None);
        drop(done);
        loaded
    })?;
    loaded
        .info
        .columns
        .iter()
        .for_each(|columns| tell(&format!("{columns} (--path and --weight change this)")));
    loaded
        .info
        .warnings
        .lines()
        .iter()
        .for_each(|warning| tell(&format!("warning: {warning}")));
    Ok(loaded)
}

/// Only what lies at and below `--focus`.
pub fn load_focused(source: Source, flags: &Flags) -> Result<Loaded, Failure> {
    let loaded = load(&flags.origin(source))?;
    Ok(match find_focus(&loaded.tree, flags)? {
        NodeId::ROOT => loaded,
        node => {
            // A part has other ids and another root than what was learnt about the whole.
            let part = |tree: &Tree, node| tree.subtree(node).map_err(|limit| limit.to_string());
            let earlier = loaded
                .info
                .earlier
                .as_ref()
                .map(|earlier| part(earlier, find_focus(earlier, flags)?).map(Arc::new));
            Loaded {
                tree: part(&loaded.tree, node)?,
                info: SourceInfo {
                    scanned: None,
                    library: None,
                    stamp: None,
                    earlier: earlier.transpose()?,
                    ..loaded.info
                },
            }
        }
    })
}

pub fn headless(source: Source, flags: &Flags) -> Result<Headless, Failure> {
    let (setup, origin) = (setup(flags)?, flags.origin(source));
    let loaded = load(&origin)?;
    find_focus(&loaded.tree, flags)?;
    check_color(&loaded.tree, flags)?;
    let mut app = Headless::showing(
        setup,
        origin,
        loaded,
        flags.focus_path(),
        flags.showing.scale.unwrap_or(1.0),
    );
    flags
        .playlist
        .iter()
        .for_each(|path| app.send(Event::Import(path.clone())));
    Ok(app)
}

/// Nothing that was saved plays a part, so that a command gives the same result on every run.
pub fn setup(flags: &Flags) -> Result<Setup, Failure> {
    let mut complaints = Vec::new();
    let settings = flags
        .config
        .as_ref()
        .map_or(Ok(Settings::default()), |path| {
            read_settings(path, &mut complaints)
        })?;
    complaints
        .iter()
        .for_each(|complaint| tell(&format!("warning: {complaint}")));
    let (size, bare) = (
        flags.size().unwrap_or(settings.device.size()),
        flags.showing.bare,
    );
    Ok(Setup {
        settings,
        overrides: flags.overrides(),
        size,
        bare,
        read_only: flags.read_only,
        cache: Some(Home::find().cache(false)),
        ..Setup::new(locale())
    })
}

fn find_focus(tree: &Tree, flags: &Flags) -> Result<NodeId, String> {
    let path = flags.focus_path();
    tree.find(&path).map_err(|reached| {
        let found: usize = tree
            .path(reached)
            .iter()
            .map(|name| name.split('/').count())
            .sum();
        format!(
            "--focus {}: `{}` holds no `{}`",
            path.join("/"),
            tree.name(reached),
            path.get(found).map_or("", String::as_str)
        )
    })
}

fn check_color(tree: &Tree, flags: &Flags) -> Result<(), String> {
    match &flags.showing.color {
        Some(ShadeBy::Attribute(key))
            if !tree
                .attribute_keys()
                .iter()
                .any(|known| known.eq_ignore_ascii_case(key)) =>
        {
            let known = ["branch", "type", "age"]
                .into_iter()
                .chain(tree.attribute_keys().iter().map(String::as_str).take(20));
            Err(format!(
                "--color {key}: there is no such column or key; use one of {}",
                known.collect::<Vec<_>>().join(", ")
            ))
        }
        _ => Ok(()),
    }
}
