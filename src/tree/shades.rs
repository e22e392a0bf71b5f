//! Sorts nodes into classes or along a scale, for colouring by something other than the branch.

use std::cmp::Reverse;
use std::fmt;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Growth, Kind, Listing, NodeId, Timestamp, Tree, Unit};

/// More classes than this could not be told apart by colour.
const CLASSES: usize = 7;

const FILE_TYPES: [(&str, &str); CLASSES] = [
    (
        "Images",
        "avif bmp cr2 dng gif heic ico jpeg jpg nef png psd raw svg tif tiff webp",
    ),
    ("Video", "3gp avi flv m4v mkv mov mp4 mpeg mpg webm wmv"),
    ("Audio", "aac aiff flac m4a mid mp3 oga ogg opus wav wma"),
    (
        "Text",
        "csv doc docx epub md odp ods odt pdf ppt pptx rst rtf tex tsv txt xls xlsx",
    ),
    (
        "Code",
        "c cc cpp cs css go h hpp htm html java js json kt lua php pl py rb ron rs sh swift toml ts xml yaml yml",
    ),
    (
        "Archives",
        "7z apk bz2 crate deb dmg gz img iso jar rar rpm tar tgz whl xz zip zst",
    ),
    (
        "Programs",
        "a bin class dll dylib exe ko lib o pyc rlib rmeta so wasm",
    ),
];

const DAY: u32 = 86_400;
const AGES: [(&str, u32); 5] = [
    ("Day", DAY),
    ("Week", 7 * DAY),
    ("Month", 31 * DAY),
    ("Year", 365 * DAY),
    ("Older", u32::MAX),
];

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ShadeBy {
    #[default]
    Branch,
    Type,
    Age,
    Attribute(String),
}

impl From<&str> for ShadeBy {
    fn from(name: &str) -> Self {
        match name {
            "branch" => Self::Branch,
            "type" => Self::Type,
            "age" => Self::Age,
            key => Self::Attribute(key.to_owned()),
        }
    }
}

impl fmt::Display for ShadeBy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Branch => "Branch",
            Self::Type => "Type",
            Self::Age => "Age",
            Self::Attribute(key) => key,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shade {
    Unknown,
    Class(u8),
    /// A place on a scale, from 0 to 1.
    Level(f32),
    /// A fall or a rise, from -1 to 1.
    Change(f32),
}

pub type Legend = Vec<(String, Shade)>;

pub struct Shades {
    shades: Vec<Shade>,
    /// The numbers of a scale that runs from falls to rises, and their unit.
    changes: (Vec<Option<f64>>, &'static str),
    pub legend: Legend,
}

/// Shades are too many to compare, and equal only themselves.
impl PartialEq for Shades {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Shades {
    /// `None` where nodes take their branch's colour: by choice, or as the tree lacks the facts.
    pub fn new(listing: &Listing, by: &ShadeBy, now: Timestamp) -> Option<Self> {
        let tree = listing.tree();
        match by {
            ShadeBy::Branch => listing.growth().map(|growth| by_growth(tree, growth)),
            ShadeBy::Type => Some(by_type(tree)),
            ShadeBy::Age => (!tree.modified.is_empty()).then(|| by_age(tree, now)),
            ShadeBy::Attribute(key) => by_attribute(tree, key),
        }
    }

    pub fn change_of(&self, node: NodeId) -> Option<String> {
        Some(with_sign((*self.changes.0.get(node.index())?)?) + self.changes.1)
    }

    /// In words, what a node's colour stands for.
    pub fn meaning_of(&self, node: NodeId) -> Option<String> {
        let named = || {
            self.legend
                .iter()
                .find(|(_, shade)| *shade == self.of(node))
                .map(|(name, _)| name.clone())
        };
        self.change_of(node).or_else(named)
    }

    pub fn of(&self, node: NodeId) -> Shade {
        self.shades[node.index()]
    }
}

fn by_growth(tree: &Tree, growth: &Growth) -> Shades {
    let legend = [
        ("New", Shade::Class(2)),
        ("Grown", Shade::Class(5)),
        ("Same", Shade::Unknown),
        ("Shrunk", Shade::Class(0)),
    ];
    let class = |node| {
        growth.before(node).map_or(0, |before| {
            (2 - tree.weight(node).total_cmp(&before) as i8) as usize
        })
    };
    Shades {
        changes: Default::default(),
        shades: tree.nodes().map(|node| legend[class(node)].1).collect(),
        legend: legend.map(|(name, shade)| (name.to_owned(), shade)).into(),
    }
}

fn by_type(tree: &Tree) -> Shades {
    let types = FILE_TYPES.iter().zip(0..);
    let classes: FxHashMap<&str, u8> = types
        .flat_map(|((_, extensions), class)| extensions.split(' ').map(move |each| (each, class)))
        .collect();
    let class_of = |node| {
        let name = tree.name(node).to_ascii_lowercase();
        let is_file = tree.is_leaf(node) && matches!(tree.kind(node), Kind::Item | Kind::File);
        // Counting back skips a version, as in `libc.so.6`.
        name.split('.')
            .skip(1)
            .collect::<Vec<_>>()
            .iter()
            .rev()
            .find_map(|part| classes.get(part).copied())
            .filter(|_| is_file)
    };
    by_class(tree, FILE_TYPES.iter().map(|(name, _)| *name), class_of)
}

/// An inner node with no class of its own takes its heaviest child's.
fn by_class<'a>(
    tree: &Tree,
    names: impl Iterator<Item = &'a str>,
    class_of: impl Fn(NodeId) -> Option<u8>,
) -> Shades {
    let mut shades = vec![Shade::Unknown; tree.node_count()];
    for node in tree.nodes().rev() {
        let heaviest = tree
            .children(node)
            .iter()
            .max_by(|a, b| tree.weight(**a).total_cmp(&tree.weight(**b)));
        let inherited = heaviest.map_or(Shade::Unknown, |child| shades[child.index()]);
        shades[node.index()] = class_of(node).map_or(inherited, Shade::Class);
    }
    let classes = names
        .zip(0..)
        .map(|(name, class)| (name.to_owned(), Shade::Class(class)));
    let legend = classes.chain([("Other".to_owned(), Shade::Unknown)]);
    Shades {
        changes: Default::default(),
        legend: legend.filter(|(_, shade)| shades.contains(shade)).collect(),
        shades,
    }
}

/// A folder is as young as the youngest thing in it.
fn by_age(tree: &Tree, now: Timestamp) -> Shades {
    let level = |step: usize| Shade::Level(1.0 - step as f32 / (AGES.len() - 1) as f32);
    let mut newest: Vec<_> = tree.nodes().map(|node| tree.modified(node)).collect();
    for node in tree
        .nodes()
        .rev()
        .filter(|&node| tree.kind(node) != Kind::Removed)
    {
        let parent = tree.parents[node.index()].index();
        newest[parent] = newest[parent].max(newest[node.index()]);
    }
    let step = |time: Timestamp| {
        AGES.iter()
            .position(|(_, age)| now.0.saturating_sub(time.0) <= *age)
    };
    Shades {
        changes: Default::default(),
        shades: newest
            .iter()
            .map(|time| time.and_then(step).map_or(Shade::Unknown, level))
            .collect(),
        legend: AGES
            .iter()
            .enumerate()
            .map(|(step, (name, _))| ((*name).to_owned(), level(step)))
            .collect(),
    }
}

fn by_attribute(tree: &Tree, key: &str) -> Option<Shades> {
    let key = tree
        .attribute_keys()
        .iter()
        .find(|known| known.eq_ignore_ascii_case(key))?;
    let value = |node| {
        tree.attributes(node)
            .find(|(name, _)| name == key)
            .map(|(_, value)| value)
    };
    let numbers: Vec<Option<f64>> = tree
        .nodes()
        .map(|node| value(node).and_then(plain_number))
        .collect();
    if numbers.iter().flatten().count() * 2 > tree.nodes().filter_map(value).count() {
        let is_percent = tree
            .nodes()
            .filter_map(value)
            .any(|value| value.ends_with('%'));
        // On a day when everything rises, the numbers alone do not show that they are changes.
        let signed = key.to_lowercase().contains("change")
            || tree
                .nodes()
                .filter_map(value)
                .any(|value| value.starts_with(['-', '+']));
        return Some(by_number(
            tree,
            numbers,
            signed,
            if is_percent { "%" } else { "" },
        ));
    }
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    tree.nodes()
        .filter_map(value)
        .for_each(|value| *uses.entry(value).or_default() += 1);
    let mut commonest: Vec<&str> = uses.keys().copied().collect();
    commonest.sort_by_key(|value| (Reverse(uses[value]), *value));
    commonest.truncate(CLASSES);
    let class_of = |node| {
        commonest
            .iter()
            .position(|&known| Some(known) == value(node))
            .map(|class| class as u8)
    };
    Some(by_class(tree, commonest.iter().copied(), class_of))
}

fn plain_number(text: &str) -> Option<f64> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

/// The scale leaves out the extreme twentieth at each end, so that an outlier does not flatten it.
fn by_number(
    tree: &Tree,
    mut numbers: Vec<Option<f64>>,
    signed: bool,
    unit: &'static str,
) -> Shades {
    let mut sorted: Vec<f64> = numbers.iter().flatten().copied().collect();
    sorted.sort_by(f64::total_cmp);
    let (low, high) = (
        sorted[sorted.len() / 20],
        sorted[sorted.len() - 1 - sorted.len() / 20],
    );
    let reach = high.max(-low).max(0.01);
    let shade = |number: f64| match signed {
        true => Shade::Change((number / reach).clamp(-1.0, 1.0) as f32),
        false if high > low => Shade::Level(((number - low) / (high - low)).clamp(0.0, 1.0) as f32),
        false => Shade::Level(0.5),
    };
    for node in tree.nodes().rev() {
        numbers[node.index()] =
            numbers[node.index()].or_else(|| weighted_mean(tree, node, &numbers));
    }
    let marks = if signed {
        [-reach, 0.0, reach]
    } else {
        [low, low.midpoint(high), high]
    };
    Shades {
        shades: numbers
            .iter()
            .map(|number| number.map_or(Shade::Unknown, shade))
            .collect(),
        legend: marks
            .iter()
            .map(|&mark| {
                (
                    if signed {
                        with_sign(mark)
                    } else {
                        Unit::Number.brief(mark)
                    } + unit,
                    shade(mark),
                )
            })
            .collect(),
        changes: (if signed { numbers } else { Vec::new() }, unit),
    }
}

fn with_sign(number: f64) -> String {
    let rounded = (number * 100.0).round() / 100.0;
    let sign = if rounded > 0.0 {
        "+"
    } else if rounded < 0.0 {
        "−"
    } else {
        ""
    };
    format!("{sign}{}", Unit::Number.brief(rounded.abs()))
}

fn weighted_mean(tree: &Tree, node: NodeId, numbers: &[Option<f64>]) -> Option<f64> {
    let known = tree
        .children(node)
        .iter()
        .filter_map(|&child| Some((numbers[child.index()]?, tree.weight(child))));
    let (sum, weight) = known.fold((0.0, 0.0), |(sum, total), (number, weight)| {
        (sum + number * weight, total + weight)
    });
    Some(sum / weight).filter(|mean| mean.is_finite())
}
