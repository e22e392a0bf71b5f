//! The commands and their flags, and what the flags mean to the app.
//!
//! clap makes `--help` and the man page from the doc comments on these types and fields, and names
//! each flag after its field.

use std::path::PathBuf;

use clap::builder::{
    BoolishValueParser, OsStringValueParser, PossibleValuesParser, TypedValueParser,
};
use clap::{Args, Parser};

use super::paths::{expand_home, expand_pattern, names_within, path_parser};
use super::study_arguments::StudyCommand;
use crate::app::{Change, Device, RootAt, TextScale, ThemeChoice, Threshold, Weighing};
use crate::geometry::Vec2;
use crate::platform::{parse_size, split_path};
use crate::render::Density;
use crate::source::{Blanks, Decimal, ExportFormat, Keys, Options, Origin, Source, format_names};
use crate::touches::MeasureOptions;
use crate::tree::{Query, ShadeBy, Sort};
use crate::view::{Mode, ViewKind};

/// The limits of `--scale`, in pixels per dp.
const LOWEST_DENSITY: f32 = 0.1;
const HIGHEST_DENSITY: f32 = 8.0;
/// What `--generate` can print.
const GENERATED: [&str; 6] = ["man", "bash", "zsh", "fish", "elvish", "powershell"];

/// Find anything in a huge hierarchy on a phone-sized screen in a few touches.
#[derive(Parser)]
#[command(version, propagate_version = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    /// A folder, a file, `-` for standard input, or `sample:music`; by default the last one. Several
    /// folders are opened side by side
    #[arg(value_name = "SOURCE", value_parser = source_parser())]
    pub sources: Vec<Source>,
    /// Print the man page, or a shell's completions
    #[arg(long, value_name = "WHAT", exclusive = true, value_parser = GENERATED)]
    pub generate: Option<String>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Print a source's name, format, size and warnings
    Inspect {
        #[command(flatten)]
        sources: Sources,
        #[arg(long)]
        json: bool,
    },
    /// Draw one screen to a file
    Render {
        #[command(flatten)]
        sources: Sources,
        /// A .png, .svg or .json file; only .png needs a graphics adapter
        #[arg(short, long, value_name = "FILE")]
        #[arg(value_parser = path_parser())]
        output: PathBuf,
    },
    /// Drive the app from a script, without a window
    Replay {
        #[command(flatten)]
        sources: Sources,
        /// By default standard input
        #[arg(long, value_name = "FILE")]
        #[arg(value_parser = path_parser())]
        script: Option<PathBuf>,
    },
    /// Write the tree in another format
    Export {
        #[command(flatten)]
        sources: Sources,
        #[arg(long, value_name = "FORMAT")]
        to: ExportFormat,
        /// By default standard output
        #[arg(short, long, value_name = "FILE")]
        #[arg(value_parser = path_parser())]
        output: Option<PathBuf>,
    },
    /// Run and analyse a usability study
    Study {
        #[command(subcommand)]
        command: StudyCommand,
    },
    /// Count the touches that a simulated user needs in each view
    Touches {
        #[command(flatten)]
        sources: Sources,
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        trial: MeasureOptions,
    },
}

#[derive(Args)]
pub struct Sources {
    /// A folder, a file, `-` for standard input, or `sample:music`
    #[arg(value_parser = source_parser())]
    pub source: Source,
    /// Further folders, to be opened side by side with the first
    #[arg(value_name = "FOLDER", value_parser = source_parser())]
    pub more_folders: Vec<Source>,
}

#[derive(Args)]
pub struct Flags {
    /// Settings in RON, which the other flags override
    #[arg(long, global = true, value_name = "FILE")]
    #[arg(value_parser = path_parser())]
    pub config: Option<PathBuf>,
    /// Start at this node, such as `Spanish/Rock`
    #[arg(long, global = true, value_name = "A/B")]
    pub focus: Option<String>,
    /// Keep only the matches and the way to them, such as `paris texas`, `*.pdf` or `>100MB >1y`
    #[arg(long, global = true, value_name = "QUERY", allow_hyphen_values = true)]
    #[arg(value_parser = check_query)]
    pub find: Option<String>,
    /// Import this M3U file as a playlist
    #[arg(long, global = true, value_name = "FILE")]
    #[arg(value_parser = path_parser())]
    pub playlist: Vec<PathBuf>,
    /// Offer nothing that changes files
    #[arg(long, global = true)]
    pub read_only: bool,
    #[command(flatten, next_help_heading = "Showing")]
    pub showing: Showing,
    #[command(flatten, next_help_heading = "Reading")]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Showing {
    #[arg(long, global = true)]
    pub view: Option<ViewKind>,
    #[arg(long, global = true)]
    pub mode: Option<Mode>,
    /// The most levels to show; the focus counts as one
    #[arg(long, global = true, value_name = "N")]
    levels: Option<Threshold>,
    /// The most children to show of one node
    #[arg(long, global = true, value_name = "N")]
    branches: Option<Threshold>,
    /// top-left, top-right, bottom-left, bottom-right, center, or X,Y as fractions
    #[arg(long, global = true, value_name = "PLACE")]
    root_at: Option<RootAt>,
    /// The screen in dp [default: 390x844]
    #[arg(long, global = true, value_name = "WxH", value_parser = parse_size)]
    size: Option<Vec2>,
    /// Pixels per dp
    #[arg(long, global = true, value_name = "F", value_parser = parse_density)]
    pub scale: Option<Density>,
    #[arg(long, global = true, value_name = "NAME")]
    device: Option<Device>,
    /// The tree alone, without bars
    #[arg(long, global = true)]
    pub bare: bool,
    /// Keep the tree square, with details beside it
    #[arg(long, global = true)]
    square: bool,
    #[arg(long, global = true)]
    sort: Option<Sort>,
    /// branch, type, age, or a column or key
    #[arg(long, global = true, value_name = "BY")]
    pub color: Option<ShadeBy>,
    #[arg(long, global = true)]
    theme: Option<ThemeChoice>,
    /// Whether hidden files are shown, such as those whose names start with a dot
    #[arg(long, global = true, value_name = "on|off")]
    #[arg(value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    hidden: Option<bool>,
    /// From 0.7 to 2
    #[arg(long, global = true, value_name = "F")]
    text_scale: Option<TextScale>,
}

#[derive(Args)]
pub struct Reading {
    /// leaves, size (on disk), apparent, duration, or a column or key
    #[arg(long, global = true, value_name = "BY")]
    weight: Option<String>,
    /// The levels, outermost first: a table's columns, the tags of music, or for files any of type,
    /// extension, age and folder
    #[arg(long, global = true, value_name = "A,B,C", value_delimiter = ',')]
    path: Vec<String>,
    /// Take a music tag such as "Rock; Pop" for several values
    #[arg(long, global = true)]
    split_tags: bool,
    /// The column or key that holds each row's id
    #[arg(long, global = true, value_name = "COLUMN")]
    id: Option<String>,
    /// The column or key that holds the id of each row's parent
    #[arg(long, global = true, value_name = "COLUMN")]
    parent: Option<String>,
    /// The column or key that holds the names
    #[arg(long, global = true, value_name = "COLUMN")]
    name: Option<String>,
    /// The column or key that holds the children
    #[arg(long, global = true, value_name = "COLUMN")]
    children: Option<String>,
    /// A workbook's sheet, by its name or by its number from 1
    #[arg(long, global = true, value_name = "NAME")]
    sheet: Option<String>,
    /// What the blanks at the start of a table's rows mean
    #[arg(long, global = true)]
    blanks: Option<Blanks>,
    /// Overrides the detected format
    #[arg(long, global = true, ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(format_names()))]
    format: Option<String>,
    /// Overrides the detected encoding, such as `windows-1251`
    #[arg(long, global = true)]
    pub encoding: Option<String>,
    /// The decimal mark in a table's numbers
    #[arg(long, global = true, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// Read a folder by its audio tags
    #[arg(long, global = true)]
    music: bool,
    /// Enter the other file systems that are mounted below a folder
    #[arg(long, global = true)]
    cross_mounts: bool,
    /// Leave out the files and folders whose names match; may be repeated
    #[arg(long, global = true, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Show the files that have equal contents, weighed by what removing the copies would free
    #[arg(long, global = true)]
    pub duplicates: bool,
    /// Show what grew since this scan, which `erelt export` or ncdu wrote
    #[arg(long, global = true, value_name = "FILE", value_parser = source_parser())]
    since: Option<Source>,
}

impl Flags {
    /// The sources, with the options for reading them.
    pub fn origin(&self, sources: Sources) -> Origin {
        let reading = &self.reading;
        let options = Options {
            format: reading.format.clone(),
            encoding: reading.encoding.clone(),
            levels: reading.path.clone(),
            weight: reading.weight.clone(),
            decimal: reading.decimal,
            sheet: reading.sheet.clone(),
            blanks: reading.blanks,
            keys: Box::new(Keys {
                id: reading.id.clone(),
                parent: reading.parent.clone(),
                name: reading.name.clone(),
                children: reading.children.clone(),
            }),
            music: reading.music,
            more_music: Vec::new(),
            split_tags: false,
            cross_mounts: reading.cross_mounts,
            since: reading.since.clone().map(Source::absolute),
            more_folders: sources.more_folders,
            exclude: reading
                .exclude
                .iter()
                .cloned()
                .map(expand_pattern)
                .collect(),
            left_out: Box::default(),
            duplicates: reading.duplicates,
        };
        Origin {
            source: sources.source,
            options,
        }
    }

    /// The names in `--focus`, from the root down. In a folder it may also be the whole path of
    /// something inside, such as `~/Documents`.
    pub fn focus_path(&self, source: &Source) -> Vec<String> {
        let focus = self.focus.as_deref().unwrap_or_default();
        match source {
            Source::Path(folder) if let Some(names) = names_within(folder, focus) => names,
            _ => split_path(focus),
        }
    }

    /// The screen in dp, from `--size` or else from `--device`.
    pub fn size(&self) -> Option<Vec2> {
        self.showing.size.or(self.showing.device.map(Device::size))
    }

    pub fn splits_tags(&self) -> bool {
        self.reading.split_tags
    }

    pub fn weighs_by_leaves(&self) -> bool {
        self.reading.weight.as_deref() == Some("leaves")
    }

    /// The changes that the flags make to the settings.
    pub fn overrides(&self) -> Vec<Change> {
        let showing = &self.showing;
        let changes = [
            showing.view.map(Change::View),
            self.mode().map(Change::Mode),
            showing
                .hidden
                .map(|is_shown| Change::HideDotfiles(!is_shown)),
            showing.levels.map(|levels| Change::Levels(Some(levels))),
            showing
                .branches
                .map(|branches| Change::Branches(Some(branches))),
            showing.root_at.map(Change::RootAt),
            showing.root_at.map(Change::MulticentricRootAt),
            showing.device.map(Change::Device),
            showing.square.then_some(Change::Square(true)),
            showing.sort.map(|sort| Change::Sort(Some(sort))),
            showing.color.clone().map(Change::Color),
            showing.theme.map(Change::Theme),
            showing.text_scale.map(Change::TextScale),
            self.weighing().map(Change::Weight),
            self.splits_tags().then_some(Change::SplitTags(true)),
        ];
        changes.into_iter().flatten().collect()
    }

    /// `--since` and `--duplicates` are about sizes, so they imply that mode unless another is given.
    fn mode(&self) -> Option<Mode> {
        match self.showing.mode {
            None if self.reading.since.is_some() || self.reading.duplicates => Some(Mode::Size),
            given => given,
        }
    }

    fn weighing(&self) -> Option<Weighing> {
        if self.weighs_by_leaves() {
            Some(Weighing::Leaves)
        } else if self.reading.weight.is_some() {
            Some(Weighing::Measure)
        } else {
            None
        }
    }
}

/// A path need not be Unicode, so a source is not parsed from a `str`.
fn source_parser() -> impl TypedValueParser<Value = Source> {
    OsStringValueParser::new()
        .try_map(|argument| Source::from_argument(expand_home(argument.as_ref()).as_os_str()))
}

#[derive(Debug, thiserror::Error)]
enum QueryError {
    #[error("it asks for nothing")]
    Empty,
    #[error("{0}")]
    Flawed(String),
}

/// The search field leaves out what it does not understand, but a script must not go on without it.
fn check_query(text: &str) -> Result<String, QueryError> {
    let query = Query::parse(text);
    match query.flaw() {
        Some(flaw) => Err(QueryError::Flawed(flaw.to_string())),
        None if query.is_empty() => Err(QueryError::Empty),
        None => Ok(text.to_owned()),
    }
}

#[derive(Debug, thiserror::Error)]
#[error("use a number from {LOWEST_DENSITY} to {HIGHEST_DENSITY}")]
struct DensityError;

fn parse_density(text: &str) -> Result<Density, DensityError> {
    match text.parse() {
        Ok(pixels_per_dp @ LOWEST_DENSITY..=HIGHEST_DENSITY) => Ok(Density::new(pixels_per_dp)),
        _ => Err(DensityError),
    }
}
