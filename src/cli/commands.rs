//! One function for each command.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::{Value, json};

use super::arguments::{Arguments, Flags};
use super::{Failure, loading};
use crate::app::Mark;
use crate::platform::{Command, Headless, Home, Launch, Opening, open_window, read_settings};
use crate::source::{self, ExportFormat, Loaded, Source, write_atomically};
use crate::text::printable;
use crate::touches::{self, Trial};
use crate::tree::{Growth, NodeId, Tree, Unit};

pub fn window(source: Option<Source>, flags: &Flags) -> Result<(), Failure> {
    if let Some(Source::Path(path)) = &source {
        fs::metadata(path).map_err(|error| Failure::file("open", path, error))?;
    }
    let mark = source.map(|source| Mark {
        origin: flags.origin(source),
        path: flags.focus_path(),
    });
    open(mark.map_or(Opening::LastPlace, Opening::Mark), flags)
}

pub fn open(opening: Opening, flags: &Flags) -> Result<(), Failure> {
    let mut complaints = Vec::new();
    let launch = Launch {
        settings: flags
            .config
            .as_ref()
            .map(|path| read_settings(path, &mut complaints))
            .transpose()?,
        complaints,
        overrides: flags.overrides(),
        size: flags.size(),
        scale: flags.showing.scale,
        bare: flags.showing.bare,
        read_only: flags.read_only,
        playlists: flags.playlist.clone(),
        ..Launch::new(Home::find(), opening)
    };
    let advise = |cause| {
        format!("{cause}; `erelt render SOURCE -o picture.svg` draws a screen without either")
    };
    Ok(open_window(launch, None).map_err(advise)?)
}

/// Writes the man page, or the completions for a shell.
pub fn generate(what: &str) -> Result<(), Failure> {
    let (mut command, mut text) = (Arguments::command(), Vec::new());
    match what.parse::<Shell>() {
        Ok(shell) => clap_complete::generate(shell, &mut command, "erelt", &mut text),
        Err(_) => clap_mangen::Man::new(command).render(&mut text)?,
    }
    Ok(io::stdout().write_all(&text)?)
}

pub fn inspect(source: Source, as_json: bool, flags: &Flags) -> Result<(), Failure> {
    let Loaded { tree, info } = loading::load_focused(source, flags)?;
    let (name, leaves) = (tree.name(NodeId::ROOT), tree.leaves(NodeId::ROOT));
    let (unit, weight) = if flags.weighs_by_leaves() {
        (Unit::Leaves, leaves.into())
    } else {
        (tree.unit(), tree.weight(NodeId::ROOT))
    };
    let (out, growth) = (
        &mut io::stdout().lock(),
        info.earlier.as_ref().map(|earlier| growth(&tree, earlier)),
    );
    if as_json {
        let mut facts = json!({
            "name": name, "format": info.format, "nodes": tree.node_count(), "leaves": leaves, "depth": tree.depth(),
            "weight": number(weight), "warnings": info.warnings.lines(),
        });
        growth
            .into_iter()
            .for_each(|growth| facts["growth"] = growth);
        return Ok(writeln!(out, "{facts}")?);
    }
    writeln!(out, "name: {}\nformat: {}", printable(&name), info.format)?;
    writeln!(
        out,
        "nodes: {}\nleaves: {leaves}\ndepth: {}",
        tree.node_count(),
        tree.depth()
    )?;
    let brief = if unit == Unit::Bytes {
        format!(" ({})", unit.brief(weight))
    } else {
        String::new()
    };
    writeln!(
        out,
        "weight: {}{brief}\nwarnings: {}",
        number(weight),
        info.warnings.total()
    )?;
    Ok(growth.iter().try_for_each(|growth| {
        writeln!(out, "gained: {}\nnet: {}", growth["gained"], growth["net"])
    })?)
}

fn growth(tree: &Tree, earlier: &Tree) -> Value {
    let growth = Growth::new(tree, earlier);
    let is_new = |node| growth.before(node).is_none();
    let new = tree
        .nodes()
        .filter(|&node| is_new(node) && !tree.parent(node).is_some_and(is_new));
    let gone = growth
        .gone
        .iter()
        .map(|gone| [tree.path(gone.parent), vec![gone.name.clone()]].concat());
    json!({
        "gained": number(tree.nodes().map(|node| growth.own_gain(node)).sum()),
        "net": number(tree.weight(NodeId::ROOT) - earlier.weight(NodeId::ROOT)),
        "new": new.map(|node| tree.path(node)).collect::<Vec<_>>(),
        "gone": gone.collect::<Vec<_>>(),
    })
}

pub fn render(source: Source, path: PathBuf, flags: &Flags) -> Result<(), Failure> {
    let saved = loading::headless(source, flags)?.perform(Command::Save { path, now: false });
    Ok(saved.map(drop).map_err(|error| error.to_string())?)
}

pub fn replay(source: Source, script: Option<&Path>, flags: &Flags) -> Result<(), Failure> {
    match script {
        Some(path) => {
            let file = File::open(path).map_err(|error| Failure::file("read", path, error))?;
            play(
                loading::headless(source, flags)?,
                BufReader::new(file),
                &path.display().to_string(),
            )
        }
        None if matches!(source, Source::Pipe(_)) => Err(
            "the source and the script cannot both be standard input; give --script FILE"
                .to_owned()
                .into(),
        ),
        None => play(
            loading::headless(source, flags)?,
            io::stdin().lock(),
            "the script",
        ),
    }
}

pub fn export(
    source: Source,
    format: ExportFormat,
    path: Option<&Path>,
    flags: &Flags,
) -> Result<(), Failure> {
    let tree = loading::load_focused(source, flags)?.tree;
    let write = |out: &mut dyn Write| source::export(&tree, format, out).and_then(|()| out.flush());
    match path {
        Some(path) => {
            write_atomically(path, write).map_err(|error| Failure::file("write", path, error))
        }
        None => Ok(write(&mut BufWriter::new(io::stdout().lock()))?),
    }
}

pub fn touches(source: Source, as_json: bool, trial: Trial, flags: &Flags) -> Result<(), Failure> {
    let (setup, origin) = (loading::setup(flags)?, flags.origin(source.clone()));
    let app = Headless::showing(
        setup,
        origin,
        loading::load_focused(source, flags)?,
        Vec::new(),
        1.0,
    );
    let table = touches::measure(app, trial, flags.showing.view, flags.showing.mode)?;
    let text = if as_json {
        serde_json::to_string(&table).map_err(io::Error::from)?
    } else {
        table.to_string()
    };
    Ok(writeln!(io::stdout(), "{text}")?)
}

fn play(mut app: Headless, script: impl BufRead, name: &str) -> Result<(), Failure> {
    let out = &mut io::stdout().lock();
    for (line, number) in script.lines().zip(1..) {
        let line = line.map_err(|error| error.to_string());
        let output = line.and_then(|line| {
            app.run(line.trim_start_matches('\u{feff}'))
                .map_err(|error| error.to_string())
        });
        if let Some(scene) = output.map_err(|cause| format!("{name}, line {number}: {cause}"))? {
            writeln!(out, "{scene}")?;
            out.flush()?;
        }
    }
    Ok(())
}

/// A whole number is written without a fraction.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < i64::MAX as f64 {
        json!(value as i64)
    } else {
        json!(value)
    }
}
