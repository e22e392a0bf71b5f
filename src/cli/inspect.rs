//! `erelt inspect` prints the facts about a source: its name, format, size and warnings, with
//! `--since` what has grown, and with `--duplicates` what can be freed.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::arguments::Flags;
use super::{Failure, OutputFormat, loading};
use crate::sorting::CompactSort;
use crate::source::{Loaded, Origin, SourceInfo};
use crate::text::printable;
use crate::tree::{Growth, NodeId, Tree, Unit};

struct Facts<'a> {
    tree: &'a Tree,
    info: &'a SourceInfo,
    /// Of the whole tree.
    weight: f64,
    unit: Unit,
    growth: Option<Value>,
    duplicates: Option<Duplicates>,
}

#[derive(serde::Serialize)]
struct Duplicates {
    groups: usize,
    files: usize,
    /// The lengths of all copies but one in each group.
    reclaimable: u64,
    /// How many files could not be compared.
    unreadable: usize,
}

pub fn run(origin: &Origin, format: OutputFormat, flags: &Flags) -> Result<(), Failure> {
    let Loaded { tree, info } = &loading::load_focused(origin, flags)?;
    let (weight, unit) = if flags.weighs_by_leaves() {
        (tree.leaves(NodeId::ROOT).into(), Unit::Leaves)
    } else {
        (tree.weight(NodeId::ROOT), tree.unit())
    };
    let facts = Facts {
        tree,
        info,
        weight,
        unit,
        growth: info
            .earlier
            .as_ref()
            .map(|earlier| describe_growth(tree, earlier)),
        duplicates: origin
            .options
            .duplicates
            .then(|| count_duplicates(tree, info)),
    };

    let out = &mut io::stdout().lock();
    match format {
        OutputFormat::Json => writeln!(out, "{}", facts.into_json())?,
        OutputFormat::Text => facts.write_text(out)?,
    }
    Ok(())
}

impl Facts<'_> {
    fn node_count(&self) -> usize {
        let nodes = self.tree.nodes();
        nodes.filter(|&node| self.tree.is_present(node)).count()
    }

    fn into_json(self) -> Value {
        let mut json = json!({
            "name": self.tree.name(NodeId::ROOT),
            "format": self.info.format,
            "nodes": self.node_count(),
            "leaves": self.tree.leaves(NodeId::ROOT),
            "depth": self.tree.depth(),
            "weight": json_number(self.weight),
            "warnings": self.info.warnings.lines(),
        });
        if let Some(growth) = self.growth {
            json["growth"] = growth;
        }
        if let Some(duplicates) = self.duplicates {
            json["duplicates"] = json!(duplicates);
        }
        json
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let tree = self.tree;
        writeln!(out, "name: {}", printable(&tree.name(NodeId::ROOT)))?;
        writeln!(out, "format: {}", self.info.format)?;
        writeln!(out, "nodes: {}", self.node_count())?;
        writeln!(out, "leaves: {}", tree.leaves(NodeId::ROOT))?;
        writeln!(out, "depth: {}", tree.depth())?;

        write!(out, "weight: {}", json_number(self.weight))?;
        if self.unit == Unit::Bytes {
            write!(out, " ({})", self.unit.brief(self.weight))?;
        }
        writeln!(out)?;

        writeln!(out, "warnings: {}", self.info.warnings.total())?;
        if let Some(growth) = &self.growth {
            writeln!(out, "gained: {}", growth["gained"])?;
            writeln!(out, "net: {}", growth["net"])?;
        }
        if let Some(duplicates) = &self.duplicates {
            writeln!(out, "duplicate groups: {}", duplicates.groups)?;
            writeln!(out, "duplicate files: {}", duplicates.files)?;
            writeln!(out, "reclaimable: {}", duplicates.reclaimable)?;
            writeln!(out, "unreadable: {}", duplicates.unreadable)?;
        }
        Ok(())
    }
}

fn count_duplicates(tree: &Tree, info: &SourceInfo) -> Duplicates {
    let is_file = |&node: &NodeId| tree.kind(node).is_file();
    let mut groups: Vec<NodeId> = tree
        .nodes()
        .filter(is_file)
        .filter_map(|file| tree.parent(file))
        .collect();
    groups.compact_sort();
    groups.dedup();
    Duplicates {
        groups: groups.len(),
        files: tree.nodes().filter(is_file).count(),
        reclaimable: tree.weight(NodeId::ROOT) as u64,
        unreadable: info.uncompared_files,
    }
}

/// Of a branch that is new or gone as a whole, only the top is listed.
fn describe_growth(tree: &Tree, earlier: &Tree) -> Value {
    let growth = Growth::new(tree, earlier);
    let gained = tree.nodes().map(|node| growth.own_gain(node)).sum();
    let net = tree.weight(NodeId::ROOT) - earlier.weight(NodeId::ROOT);

    let is_new = |node| growth.before(node).is_none();
    let new_paths: Vec<_> = tree
        .nodes()
        .filter(|&node| tree.is_present(node))
        .filter(|&node| is_new(node) && !tree.parent(node).is_some_and(is_new))
        .map(|node| tree.path(node))
        .collect();

    let mut gone_paths = Vec::new();
    for gone in &growth.missing {
        let mut path = tree.path(gone.parent);
        path.push(gone.name.clone());
        gone_paths.push(path);
    }

    json!({
        "gained": json_number(gained),
        "net": json_number(net),
        "new": new_paths,
        "gone": gone_paths,
    })
}

/// A whole number is written without a fraction.
fn json_number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < i64::MAX as f64 {
        json!(value as i64)
    } else {
        json!(value)
    }
}
