//! The bounds on the size of a tree, which keep ids and offsets within 32 bits and stop a broken
//! source before it has used all the memory.

pub const MAX_DEPTH: usize = 100_000;
pub const MAX_NAME_BYTES: usize = 64 * 1024;
pub const MAX_NODES: usize = 100_000_000;

/// A bound on the size of a tree, which a source went past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// More than 100,000 levels.
    #[error("the tree is deeper than the limit of 100,000 levels")]
    Depth,
    /// More than 100 million nodes.
    #[error("the tree is larger than the limit of 100 million nodes")]
    Nodes,
    /// A name of more than 64 KiB.
    #[error("a name is longer than the limit of 64 KiB")]
    Name,
    /// More than 4 GiB of names, or of attributes.
    #[error("the tree holds more than the limit of 4 GiB of text")]
    Text,
}
