//! Writes one and the same tree in any text format, from a template for each kind of node.
//!
//! Each group has ten children, and all leaves lie at one depth. In a template, a word between two
//! dollar signs stands for something of the node: see [`Place::write_field`].

use std::io::{self, Write};

// `benches/walk.rs` builds the same tree.
const CHILDREN: u64 = 10;
// Two primes, which scatter the leaves' weights.
const WEIGHT_MULTIPLIER: u64 = 7919;
const WEIGHT_MODULUS: u64 = 9973;

pub const NESTED_JSON: Template = Template {
    separator: ",",
    ..Template::nested(
        r#"{"name":"$name$","children":["#,
        r#"{"name":"$name$","value":$weight$}"#,
        "]}",
    )
};

#[derive(Clone, Copy)]
pub struct Template {
    /// What the file starts with.
    pub head: &'static str,
    /// What stands before a group's children.
    pub open: &'static str,
    pub leaf: &'static str,
    /// What stands between two siblings.
    pub separator: &'static str,
    /// What stands after a group's children.
    pub close: &'static str,
    /// What the file ends with.
    pub foot: &'static str,
}

impl Template {
    const EMPTY: Self = Self {
        head: "",
        open: "",
        leaf: "",
        separator: "",
        close: "",
        foot: "",
    };

    pub const fn nested(open: &'static str, leaf: &'static str, close: &'static str) -> Self {
        Self {
            open,
            leaf,
            close,
            ..Self::EMPTY
        }
    }

    /// A file that is the same for every tree.
    pub const fn fixed(head: &'static str) -> Self {
        Self {
            head,
            ..Self::EMPTY
        }
    }

    /// A file with the same line for each node.
    pub const fn each_node(head: &'static str, line: &'static str) -> Self {
        Self {
            open: line,
            ..Self::each_leaf(head, line)
        }
    }

    /// A file with a line for each leaf, and none for the groups.
    pub const fn each_leaf(head: &'static str, leaf: &'static str) -> Self {
        Self {
            leaf,
            ..Self::fixed(head)
        }
    }

    /// Writes the tree that has this many levels below its root.
    pub fn write(&self, levels: usize, out: &mut dyn Write) -> io::Result<()> {
        let mut place = Place {
            levels,
            numbers: Vec::new(),
            node_count: 0,
        };
        out.write_all(self.head.as_bytes())?;
        self.write_node(&mut place, out)?;
        out.write_all(self.foot.as_bytes())
    }

    fn write_node(&self, place: &mut Place, out: &mut dyn Write) -> io::Result<()> {
        place.node_count += 1;
        place.numbers.push(place.node_count);

        if place.depth() == place.levels {
            place.fill_in(self.leaf, out)?;
        } else {
            place.fill_in(self.open, out)?;
            for child in 0..CHILDREN {
                if child > 0 {
                    out.write_all(self.separator.as_bytes())?;
                }
                self.write_node(place, out)?;
            }
            place.fill_in(self.close, out)?;
        }
        place.numbers.pop();
        Ok(())
    }
}

pub fn leaf_count(levels: usize) -> u64 {
    CHILDREN.pow(levels as u32)
}

/// The node that is being written.
struct Place {
    levels: usize,
    /// The root's number, and those on the way from there to the node's own.
    numbers: Vec<u64>,
    node_count: u64,
}

impl Place {
    fn depth(&self) -> usize {
        self.numbers.len() - 1
    }

    fn fill_in(&self, template: &str, out: &mut dyn Write) -> io::Result<()> {
        for (index, part) in template.split('$').enumerate() {
            if index % 2 == 0 {
                out.write_all(part.as_bytes())?;
            } else {
                self.write_field(part, out)?;
            }
        }
        Ok(())
    }

    /// Besides the plain words there are three fields that take a text after a colon:
    ///
    /// - `indent:TEXT` is the text once for each level below the root.
    /// - `path:TEXT` is the names from the root to the node, with the text between them.
    /// - `numbers:TEXT` is the same with their numbers.
    fn write_field(&self, field: &str, out: &mut dyn Write) -> io::Result<()> {
        let depth = self.depth();
        let (word, text) = field.split_once(':').unwrap_or((field, ""));
        match word {
            "name" => self.write_name(depth, out),
            "depth" => write!(out, "{depth}"),
            "number" => write!(out, "{}", self.numbers[depth]),
            "parent" if depth == 0 => Ok(()),
            "parent" => write!(out, "{}", self.numbers[depth - 1]),
            "weight" => {
                let weight = self.numbers[depth] * WEIGHT_MULTIPLIER % WEIGHT_MODULUS;
                write!(out, "{weight}")
            }
            "indent" => out.write_all(text.repeat(depth).as_bytes()),
            "path" => {
                for above in 0..depth {
                    self.write_name(above, out)?;
                    out.write_all(text.as_bytes())?;
                }
                self.write_name(depth, out)
            }
            "numbers" => {
                let numbers: Vec<String> = self.numbers.iter().map(u64::to_string).collect();
                out.write_all(numbers.join(text).as_bytes())
            }
            _ => Err(io::Error::other(format!("there is no field `{field}`"))),
        }
    }

    /// Writes the name of the node on the way that lies at this depth.
    fn write_name(&self, depth: usize, out: &mut dyn Write) -> io::Result<()> {
        let kind = if depth == self.levels {
            "entry"
        } else {
            "group"
        };
        write!(out, "{kind}-{}", self.numbers[depth])
    }
}
