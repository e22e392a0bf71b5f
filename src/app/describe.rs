//! A scene as the JSON that `render` and `replay` print.

use clap::ValueEnum;
use serde::Serialize;

use super::player::QueueMark;
use super::{Action, App};
use crate::geometry::{Point, Polygon};
use crate::scene::{Control, Item, Label, Scene, Side, Subject};
use crate::tree::{Branch, Listing};

type Path = Vec<String>;

#[derive(Serialize)]
struct Description {
    view: String,
    mode: String,
    size: [f32; 2],
    area: [f32; 4],
    focus: Path,
    selected: Vec<Path>,
    #[serde(skip_serializing_if = "Option::is_none")]
    player: Option<Playback>,
    items: Vec<Entry>,
    /// What is only seen, never touched.
    decorations: Vec<Entry>,
}

#[derive(Serialize)]
struct Playback {
    /// The titles.
    queue: Vec<String>,
    current: Option<usize>,
    seconds: f64,
    playing: bool,
}

#[derive(Serialize)]
struct Entry {
    #[serde(flatten)]
    kind: Kind,
    level: usize,
    polygon: Vec<[f32; 2]>,
    tap: [f32; 2],
    fill: String,
    labels: Vec<Text>,
    opacity: f32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cursor: bool,
    /// `queued` or `playing`.
    #[serde(skip_serializing_if = "Option::is_none")]
    mark: Option<&'static str>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Kind {
    Node {
        path: Path,
        weight: f64,
    },
    Range {
        path: Path,
        first: String,
        last: String,
        count: usize,
        weight: f64,
    },
    More {
        path: Path,
        count: usize,
        side: &'static str,
    },
    Control {
        id: &'static str,
        index: usize,
        /// The node that it leads to.
        #[serde(skip_serializing_if = "Option::is_none")]
        path: Option<Path>,
    },
    Decoration {
        id: &'static str,
    },
}

#[derive(Serialize)]
struct Text {
    text: String,
    size: f32,
    angle: f32,
    color: String,
    cut: bool,
    #[serde(rename = "box")]
    outline: Vec<[f32; 2]>,
}

impl App {
    pub fn describe(&self, scene: &Scene) -> serde_json::Result<String> {
        let path = |node| {
            self.listing()
                .map(|listing| listing.tree().path(node))
                .unwrap_or_default()
        };
        let entries = scene.items.iter().filter_map(|item| self.entry(item));
        let (decorations, items) =
            entries.partition(|entry| matches!(entry.kind, Kind::Decoration { .. }));
        serde_json::to_string(&Description {
            view: name_of(&self.settings.view),
            mode: name_of(&self.settings.mode),
            size: scene.size.into(),
            area: [
                scene.area.min.x,
                scene.area.min.y,
                scene.area.width(),
                scene.area.height(),
            ],
            focus: path(self.navigation.focus().node()),
            selected: self
                .navigation
                .selected
                .iter()
                .map(|&node| path(node))
                .collect(),
            player: self.playback(),
            items,
            decorations,
        })
    }

    fn playback(&self) -> Option<Playback> {
        let (queue, place) = (&self.player.queue, self.memory.needle.place);
        (!queue.entries.is_empty()).then(|| Playback {
            queue: queue
                .entries
                .iter()
                .map(|entry| entry.track.title.clone())
                .collect(),
            current: place.and_then(|(entry, _)| queue.position(entry)),
            seconds: place.map_or(0.0, |(_, at)| at.as_secs_f64()),
            playing: self.player.is_playing,
        })
    }

    /// Only the part of an item that its clip lets through is described.
    fn entry(&self, item: &Item) -> Option<Entry> {
        let polygon = item.seen();
        let is_seen = |label: &&Label| {
            item.clip.is_none_or(|clip| {
                label
                    .outline()
                    .corners()
                    .iter()
                    .all(|&corner| clip.contains(corner))
            })
        };
        let cursor = self
            .tabbed
            .map(Subject::Control)
            .or(self.navigation.place.cursor);
        Some(Entry {
            kind: self.kind(item).filter(|_| polygon.corners().len() >= 3)?,
            level: item.level,
            polygon: corners(&polygon),
            tap: rounded(&item.tap),
            fill: item.fill.to_string(),
            labels: item.labels.iter().filter(is_seen).map(text).collect(),
            opacity: item.opacity,
            mark: self.queue_mark(item.subject).map(QueueMark::name),
            cursor: cursor == Some(item.subject),
        })
    }

    fn kind(&self, item: &Item) -> Option<Kind> {
        let path = |branch: Branch| Some(self.listing()?.tree().path(branch.node()));
        Some(match item.subject {
            Subject::Branch(branch) => branch_kind(self.listing()?, branch)?,
            Subject::More(branch, side) => {
                let side = if side == Side::Before {
                    "before"
                } else {
                    "after"
                };
                Kind::More {
                    path: path(branch)?,
                    count: item.count,
                    side,
                }
            }
            Subject::Control(control @ Control(id, index)) => Kind::Control {
                id,
                index,
                path: self
                    .screen
                    .action(control)
                    .and_then(Action::branch)
                    .and_then(path),
            },
            Subject::Decoration(Control(id, _)) => Kind::Decoration { id },
        })
    }
}

/// A range that is fading out after the order changed may no longer exist.
fn branch_kind(listing: &Listing, branch: Branch) -> Option<Kind> {
    let (tree, siblings) = (listing.tree(), listing.children(branch.node()));
    let name = |position: usize| Some(tree.name(*siblings.nodes.get(position)?).into_owned());
    Some(match branch {
        Branch::Node(node) => Kind::Node {
            path: tree.path(node),
            weight: listing.weight(branch),
        },
        Branch::Range(parent, span) => {
            let (first, last) = (name(span.start)?, name(span.end - 1)?);
            Kind::Range {
                path: tree.path(parent),
                first,
                last,
                count: span.len(),
                weight: listing.weight(branch),
            }
        }
    })
}

fn text(label: &Label) -> Text {
    Text {
        text: label.line.text.clone(),
        size: label.line.style.size * label.scale,
        angle: label.line.angle.to_degrees(),
        color: label.color.to_string(),
        cut: label.line.cut,
        outline: corners(&label.outline()),
    }
}

fn corners(polygon: &Polygon) -> Vec<[f32; 2]> {
    polygon.corners().iter().map(rounded).collect()
}

/// To a thousandth of a dp, so that an edge of the screen reads as the whole number that it is.
fn rounded(point: &Point) -> [f32; 2] {
    point
        .to_array()
        .map(|coordinate| ((f64::from(coordinate) * 1000.0).round() / 1000.0) as f32)
}

/// A value as the command line spells it.
pub fn name_of(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}
