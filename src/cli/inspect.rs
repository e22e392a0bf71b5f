//! `erelt inspect` prints the facts about a source: its name, format, size and warnings, and with
//! `--since` what has grown.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::arguments::Flags;
use super::{Failure, OutputFormat, loading};
use crate::source::{Loaded, Source, SourceInfo};
use crate::text::printable;
use crate::tree::{Growth, NodeId, Tree, Unit};

struct Facts<'a> {
    tree: &'a Tree,
    info: &'a SourceInfo,
    /// Of the whole tree.
    weight: f64,
    unit: Unit,
    growth: Option<Value>,
}

pub fn run(source: Source, format: OutputFormat, flags: &Flags) -> Result<(), Failure> {
    let Loaded { tree, info } = &loading::load_focused(source, flags)?;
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
    };

    let out = &mut io::stdout().lock();
    match format {
        OutputFormat::Json => writeln!(out, "{}", facts.into_json())?,
        OutputFormat::Text => facts.write_text(out)?,
    }
    Ok(())
}

impl Facts<'_> {
    fn into_json(self) -> Value {
        let mut json = json!({
            "name": self.tree.name(NodeId::ROOT),
            "format": self.info.format,
            "nodes": self.tree.node_count(),
            "leaves": self.tree.leaves(NodeId::ROOT),
            "depth": self.tree.depth(),
            "weight": json_number(self.weight),
            "warnings": self.info.warnings.lines(),
        });
        if let Some(growth) = self.growth {
            json["growth"] = growth;
        }
        json
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let tree = self.tree;
        writeln!(out, "name: {}", printable(&tree.name(NodeId::ROOT)))?;
        writeln!(out, "format: {}", self.info.format)?;
        writeln!(out, "nodes: {}", tree.node_count())?;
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
        Ok(())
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
