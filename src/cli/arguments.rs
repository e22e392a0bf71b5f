//! The commands and their flags.

use std::path::PathBuf;

use clap::builder::{
    BoolishValueParser, OsStringValueParser, PossibleValuesParser, TypedValueParser,
};
use clap::{Args, Parser};

use crate::app::{Change, Device, RootAt, TextScale, ThemeChoice, Threshold, Weighing};
use crate::geometry::Vec2;
use crate::platform::parse_size;
use crate::source::{Decimal, ExportFormat, Options, Origin, Source, format_names};
use crate::touches::Trial;
use crate::tree::{ShadeBy, Sort};
use crate::view::{Mode, ViewKind};

/// Find anything in a huge hierarchy on a phone-sized screen in a few touches.
#[derive(Parser)]
#[command(version, propagate_version = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    /// A folder, a file, `-` for standard input, or `sample:music`; by default the last one
    #[arg(value_parser = source())]
    pub source: Option<Source>,
    /// Print the man page, or a shell's completions
    #[arg(long, value_name = "WHAT", exclusive = true, value_parser = ["man", "bash", "zsh", "fish", "elvish", "powershell"])]
    pub generate: Option<String>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Print a source's name, format, size and warnings
    Inspect {
        #[arg(value_parser = source())]
        source: Source,
        #[arg(long)]
        json: bool,
    },
    /// Draw one screen to a file
    Render {
        #[arg(value_parser = source())]
        source: Source,
        /// A .png, .svg or .json file; only .png needs a graphics adapter
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Drive the app from a script, without a window
    Replay {
        #[arg(value_parser = source())]
        source: Source,
        /// By default standard input
        #[arg(long, value_name = "FILE")]
        script: Option<PathBuf>,
    },
    /// Write the tree in another format
    Export {
        #[arg(value_parser = source())]
        source: Source,
        #[arg(long, value_name = "FORMAT")]
        to: ExportFormat,
        /// By default standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Run and analyse a usability study
    Study {
        #[command(subcommand)]
        command: super::study::Study,
    },
    /// Count the touches that a simulated user needs in each view
    Touches {
        #[arg(value_parser = source())]
        source: Source,
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        trial: Trial,
    },
}

#[derive(Args)]
pub struct Flags {
    /// Settings in RON, which the other flags override
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Start at this node, such as `Spanish/Rock`
    #[arg(long, global = true, value_name = "A/B")]
    pub focus: Option<String>,
    /// Import this M3U file as a playlist
    #[arg(long, global = true, value_name = "FILE")]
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
    #[arg(long, global = true, value_name = "F", value_parser = parse_scale)]
    pub scale: Option<f32>,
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
    /// Whether files whose names start with a dot are shown
    #[arg(long, global = true, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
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
    /// A table's columns, or the tags of music, that make the levels, outermost first
    #[arg(long, global = true, value_name = "A,B,C", value_delimiter = ',')]
    path: Vec<String>,
    /// Overrides the detected format
    #[arg(long, global = true, value_parser = PossibleValuesParser::new(format_names()), ignore_case = true)]
    format: Option<String>,
    /// Overrides the detected encoding, such as `windows-1251`
    #[arg(long, global = true)]
    encoding: Option<String>,
    /// The decimal mark in a table's numbers
    #[arg(long, global = true, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// Read a folder by its audio tags
    #[arg(long, global = true)]
    music: bool,
    /// Enter the other file systems that are mounted below a folder
    #[arg(long, global = true)]
    cross_mounts: bool,
    /// Show what grew since this scan, which `erelt export` or ncdu wrote
    #[arg(long, global = true, value_name = "FILE", value_parser = source())]
    since: Option<Source>,
}

impl Flags {
    pub fn origin(&self, source: Source) -> Origin {
        let Reading {
            weight,
            path,
            format,
            encoding,
            decimal,
            music,
            cross_mounts,
            since,
        } = &self.reading;
        let (decimal, cross_mounts, since) =
            (*decimal, *cross_mounts, since.clone().map(Source::absolute));
        let (format, encoding, weight) = (format.clone(), encoding.clone(), weight.clone());
        Origin {
            source,
            options: Options {
                format,
                encoding,
                levels: path.clone(),
                weight,
                decimal,
                music: *music,
                cross_mounts,
                since,
            },
        }
    }

    pub fn focus_path(&self) -> Vec<String> {
        let path = self
            .focus
            .as_deref()
            .map(|path| path.trim_matches('/'))
            .filter(|path| !path.is_empty());
        path.iter()
            .flat_map(|path| path.split('/'))
            .map(str::to_owned)
            .collect()
    }

    pub fn size(&self) -> Option<Vec2> {
        self.showing.size.or(self.showing.device.map(Device::size))
    }

    pub fn weighs_by_leaves(&self) -> bool {
        self.reading.weight.as_deref() == Some("leaves")
    }

    pub fn overrides(&self) -> Vec<Change> {
        let flags = &self.showing;
        let weighing = if self.weighs_by_leaves() {
            Weighing::Leaves
        } else {
            Weighing::Measure
        };
        let changes = [
            flags.view.map(Change::View),
            flags
                .mode
                .or(self.reading.since.as_ref().map(|_| Mode::Size))
                .map(Change::Mode),
            flags.hidden.map(|shown| Change::HideDotfiles(!shown)),
            flags.levels.map(Some).map(Change::Levels),
            flags.branches.map(Some).map(Change::Branches),
            flags.root_at.map(Change::RootAt),
            flags.device.map(Change::Device),
            flags.square.then_some(Change::Square(true)),
            flags.sort.map(Some).map(Change::Sort),
            flags.color.clone().map(Change::Color),
            flags.theme.map(Change::Theme),
            flags.text_scale.map(Change::TextScale),
            self.reading
                .weight
                .as_ref()
                .map(|_| Change::Weight(weighing)),
        ];
        changes.into_iter().flatten().collect()
    }
}

fn source() -> impl TypedValueParser<Value = Source> {
    OsStringValueParser::new().try_map(|argument| Source::from_argument(&argument))
}

fn parse_scale(text: &str) -> Result<f32, &'static str> {
    text.parse()
        .ok()
        .filter(|scale| (0.1..=8.0).contains(scale))
        .ok_or("use a number from 0.1 to 8")
}
