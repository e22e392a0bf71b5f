//! The commands that take one short function each. `inspect`, `replay` and `study` have files of
//! their own.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::{Arguments, Flags, Sources};
use super::failure::is_broken_pipe;
use super::{Failure, FileAction, OutputFormat, loading, print_warning};
use crate::app::SavedPlace;
use crate::platform::{
    Command, Headless, InitialContent, Moment, Storage, WindowOptions, open_window, read_settings,
};
use crate::render::Density;
use crate::source::{self, ExportFormat, Origin, Source, write_atomically};
use crate::touches::{self, MeasureOptions};

/// Opens a window on the sources, or else on the last place.
pub fn browse(sources: Vec<Source>, flags: &Flags) -> Result<(), Failure> {
    #[cfg(windows)]
    crate::platform::leave_own_console();

    let mut sources = sources.into_iter();
    let Some(source) = sources.next() else {
        if flags.reading.duplicates {
            return Err(Failure::DuplicatesWithoutFolder);
        }
        return show_in_window(InitialContent::LastPlace, flags);
    };
    let more_folders = sources.collect();
    let origin = flags.origin(Sources {
        source,
        more_folders,
    });

    // A mistyped path is better reported here than in a window.
    for source in origin.sources() {
        if let Source::Path(path) = source {
            fs::metadata(path).map_err(|error| Failure::file(FileAction::Open, path, error))?;
        }
    }
    let mark = SavedPlace {
        path: flags.focus_path(&origin.source),
        origin,
    };
    show_in_window(InitialContent::Place(Box::new(mark)), flags)
}

pub fn show_in_window(content: InitialContent, flags: &Flags) -> Result<(), Failure> {
    let mut warnings = Vec::new();
    let settings = match &flags.config {
        Some(path) => Some(read_settings(path, &mut warnings)?),
        None => None,
    };

    let options = WindowOptions {
        storage: Storage::find(),
        settings,
        warnings,
        overrides: flags.overrides(),
        size: flags.size(),
        density: flags.showing.scale,
        bare: flags.showing.bare,
        read_only: flags.read_only,
        playlists: flags.playlist.clone(),
        find: flags.find.clone(),
    };
    open_window(content, options, None)?;
    Ok(())
}

/// Writes the completions if `what` names a shell, and else the man page.
pub fn generate(what: &str) -> Result<(), Failure> {
    let mut command = Arguments::command();
    let mut text = Vec::new();
    match what.parse::<Shell>() {
        Ok(shell) => clap_complete::generate(shell, &mut command, "erelt", &mut text),
        Err(_) => clap_mangen::Man::new(command).render(&mut text)?,
    }

    io::stdout().write_all(&text)?;
    Ok(())
}

pub fn render(origin: Origin, path: PathBuf, flags: &Flags) -> Result<(), Failure> {
    let mut app = loading::headless(origin, flags)?;
    let save = Command::Save(path, Moment::AtRest);
    app.perform(save).map_err(Failure::Render)?;
    for warning in app.take_warnings() {
        print_warning(warning);
    }
    Ok(())
}

/// Writes the tree to a file, or else to standard output.
pub fn export(
    origin: &Origin,
    format: ExportFormat,
    path: Option<&Path>,
    flags: &Flags,
) -> Result<(), Failure> {
    let tree = loading::load_focused(origin, flags)?.tree;
    let write = |out: &mut dyn Write| {
        source::export(&tree, format, out)?;
        out.flush()
    };

    match path {
        Some(path) => write_atomically(path, write).map_err(|error| {
            // The path may be that of a pipe, such as /dev/stdout.
            if is_broken_pipe(&error) {
                Failure::Output(error)
            } else {
                Failure::file(FileAction::Write, path, error)
            }
        }),
        None => write(&mut BufWriter::new(io::stdout().lock())).map_err(Failure::Output),
    }
}

pub fn touches(
    origin: Origin,
    format: OutputFormat,
    trial: MeasureOptions,
    flags: &Flags,
) -> Result<(), Failure> {
    let setup = loading::setup(flags)?;
    let loaded = loading::load_focused(&origin, flags)?;
    let app = Headless::with_loaded(setup, origin, loaded, Vec::new(), Density::ONE);

    let table = touches::measure(app, trial, flags.showing.view, flags.showing.mode)?;
    let text = match format {
        OutputFormat::Json => serde_json::to_string(&table).map_err(io::Error::from)?,
        OutputFormat::Text => table.to_string(),
    };
    writeln!(io::stdout(), "{text}")?;
    Ok(())
}
