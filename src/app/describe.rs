//! A scene as the JSON that `render` and `replay` print. `docs/scripting.md` documents its keys.

use clap::ValueEnum;
use serde::Serialize;

use crate::app::context::ReadCx;
use crate::app::feature::{FeatureSet, Playback};
use crate::app::screen::{Screen, cursor};
use crate::app::ui::{FIELD, FieldContent};
use crate::geometry::{Point, Polygon, Vec2};
use crate::scene::{Color, Control, Item, Label, Piece, Scene, Shape, Side, Strip, Subject};
use crate::tree::{Branch, Listing, NodeId};

/// Coordinates are rounded to this many parts of a dp, so that an edge of the screen reads as the
/// whole number that it is.
const PRECISION: f64 = 1000.0;
const FEWEST_CORNERS: usize = 3;

/// The names below the root.
type Path = Vec<String>;

/// Looks up what the items of a scene stand for.
pub struct Describer<'a> {
    pub cx: ReadCx<'a>,
    pub features: &'a FeatureSet,
    pub screen: &'a Screen,
}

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
    #[serde(skip_serializing_if = "Option::is_none")]
    mark: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lit: Option<bool>,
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
        #[serde(flatten)]
        field: Option<Field>,
    },
    Decoration {
        id: &'static str,
    },
}

/// Positions are counted in characters.
#[derive(Serialize)]
struct Field {
    text: String,
    caret: usize,
    /// Its start and its end, which are equal where nothing is selected.
    selection: [usize; 2],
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

impl Describer<'_> {
    pub fn json(&self, scene: &Scene) -> serde_json::Result<String> {
        let mut items = Vec::new();
        let mut decorations = Vec::new();
        for item in &scene.items {
            match item.subject {
                Subject::Decoration(_) => decorations.extend(self.entry(item)),
                _ => items.extend(self.entry(item)),
            }
            items.extend(self.pieces(item, |piece| piece.is_touchable));
        }
        for item in &scene.items {
            decorations.extend(self.grain(item));
            decorations.extend(self.pieces(item, |piece| !piece.is_touchable));
        }

        let selected = self.cx.workspace.selection().nodes().iter();
        let area = scene.area;
        serde_json::to_string(&Description {
            view: name_of(&self.cx.settings().view),
            mode: name_of(&self.cx.settings().mode),
            size: scene.size.into(),
            area: [area.min.x, area.min.y, area.width(), area.height()],
            focus: self
                .path(self.cx.workspace.focus().node())
                .unwrap_or_default(),
            selected: selected.filter_map(|&node| self.path(node)).collect(),
            player: self.features.playback(self.cx),
            items,
            decorations,
        })
    }

    /// Only the part of an item that its clip lets through is described.
    fn entry(&self, item: &Item) -> Option<Entry> {
        let polygon = item.seen();
        if polygon.corners().len() < FEWEST_CORNERS {
            return None;
        }
        let mark = match item.subject {
            Subject::Branch(Branch::Node(node)) => self.features.mark(node, self.cx),
            _ => None,
        };
        let labels = item.labels.iter().filter(|label| is_seen(label, item));
        Some(Entry {
            kind: self.kind(item)?,
            level: item.level,
            polygon: corners(&polygon),
            tap: rounded(&item.tap),
            fill: item.fill.to_string(),
            labels: labels.map(text).collect(),
            opacity: item.opacity,
            cursor: cursor(self.cx) == Some(item.subject),
            mark: mark.map(|mark| mark.name),
            lit: self.features.lights(item.subject, self.cx),
        })
    }

    /// The shapes on a cell that only show a node's weight.
    fn grain(&self, item: &Item) -> Vec<Entry> {
        let (Some(grain), Shape::Sector(cell)) = (&item.texture.grain, &item.shape) else {
            return Vec::new();
        };
        let entry = |strip: &Strip| {
            let sector = strip.within(cell);
            Some(Entry {
                level: strip.level,
                tap: rounded(&sector.point(Vec2::splat(0.5))),
                opacity: item.opacity * grain.opacity,
                ..self.nameless(strip.node?, &sector.polygon(), strip.fill)?
            })
        };
        grain.strips.iter().filter_map(entry).collect()
    }

    /// Some of the nodes that a cell's pattern shows.
    fn pieces(&self, item: &Item, is_wanted: fn(&Piece) -> bool) -> Vec<Entry> {
        let mut entries = Vec::new();
        for pattern in &item.texture.patterns {
            let entry = |piece: &Piece| {
                Some(Entry {
                    level: piece.level,
                    opacity: item.opacity * pattern.opacity,
                    ..self.nameless(piece.node?, &piece.figure.polygon(), piece.color)?
                })
            };
            let wanted = pattern.pieces.iter().filter(|piece| is_wanted(piece));
            entries.extend(wanted.filter_map(entry));
        }
        entries
    }

    /// A node that is drawn without a cell of its own.
    fn nameless(&self, node: NodeId, polygon: &Polygon, fill: Color) -> Option<Entry> {
        let path = self.path(node)?;
        Some(Entry {
            kind: branch_kind(self.cx.workspace.listing()?, Branch::Node(node), path)?,
            level: 0,
            polygon: corners(polygon),
            tap: rounded(&polygon.centroid()),
            fill: fill.to_string(),
            labels: Vec::new(),
            opacity: 1.0,
            cursor: false,
            mark: None,
            lit: None,
        })
    }

    /// `None` for a cell that is fading out, and stands for something that no longer exists.
    fn kind(&self, item: &Item) -> Option<Kind> {
        match item.subject {
            Subject::Branch(branch) => {
                let path = self.path(branch.node())?;
                branch_kind(self.cx.workspace.listing()?, branch, path)
            }
            Subject::More(branch, side) => Some(Kind::More {
                path: self.path(branch.node())?,
                count: item.count,
                side: match side {
                    Side::Before => "before",
                    Side::After => "after",
                },
            }),
            Subject::Control(control) => Some(self.control_kind(control)),
            Subject::Decoration(Control { id, .. }) => Some(Kind::Decoration { id }),
        }
    }

    fn control_kind(&self, control: Control) -> Kind {
        let Control { id, index } = control;
        let branch = self
            .screen
            .target(control)
            .and_then(|target| target.action.branch());
        let text_field = self.cx.shell.field().filter(|_| control == FIELD);
        Kind::Control {
            id,
            index,
            path: branch.and_then(|branch| self.path(branch.node())),
            field: text_field.map(|text_field| field(text_field.content())),
        }
    }

    fn path(&self, node: NodeId) -> Option<Path> {
        let tree = self.cx.shown()?.tree();
        tree.contains(node).then(|| tree.path(node))
    }
}

fn branch_kind(listing: &Listing, branch: Branch, path: Path) -> Option<Kind> {
    let Branch::Range(parent, span) = branch else {
        let weight = listing.weight(branch);
        return Some(Kind::Node { path, weight });
    };
    let siblings = listing.children(parent);
    let first = *siblings.nodes.get(span.start)?;
    let last = *siblings.nodes.get(span.end - 1)?;
    Some(Kind::Range {
        path,
        first: listing.tree().name(first).into_owned(),
        last: listing.tree().name(last).into_owned(),
        count: span.len(),
        weight: listing.weight(branch),
    })
}

fn field(content: &FieldContent) -> Field {
    let caret = content.caret_position();
    let anchor = content.anchor_position();
    Field {
        text: content.text().to_owned(),
        caret,
        selection: [anchor.min(caret), anchor.max(caret)],
    }
}

/// Whether all of a label lies within its item's clip.
fn is_seen(label: &Label, item: &Item) -> bool {
    let Some(clip) = item.clip else {
        return true;
    };
    label
        .outline()
        .corners()
        .iter()
        .all(|&corner| clip.contains(corner))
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

fn rounded(point: &Point) -> [f32; 2] {
    let round = |coordinate: f32| ((f64::from(coordinate) * PRECISION).round() / PRECISION) as f32;
    point.to_array().map(round)
}

/// A value as the command line spells it.
pub fn name_of(value: &impl ValueEnum) -> String {
    let possible = value.to_possible_value();
    possible
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}
