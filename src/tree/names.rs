//! Stores all names end to end in one arena. They are bytes, since a file name need not be UTF-8.
//!
//! Each name comes after its length. That takes one byte for almost all names, and five for the
//! rest:
//!
//! ```text
//! | 3 | F i g | 255 | 300, as a little-endian u32 | 300 bytes |
//! ```

use super::{Limit, MAX_NAME_BYTES, NodeId};

/// This first byte says that the length did not fit in it, and follows in four more.
const LONG_NAME: u8 = u8::MAX;
/// What a name is expected to take of the arena.
const USUAL_BYTES: usize = 24;

#[derive(Clone, Default)]
pub struct Names {
    /// Where in the arena each node's name has its length.
    starts: Vec<u32>,
    arena: Vec<u8>,
}

impl Names {
    #[inline]
    pub fn get(&self, node: NodeId) -> &[u8] {
        let start = self.starts[node.index()] as usize;
        let Some((&first_byte, rest)) = self.arena[start..].split_first() else {
            return &[];
        };
        if first_byte == LONG_NAME
            && let Some((&length, rest)) = rest.split_first_chunk()
        {
            return &rest[..u32::from_le_bytes(length) as usize];
        }
        &rest[..usize::from(first_byte)]
    }

    /// Adds the name of the next node.
    pub fn push(&mut self, name: &[u8]) -> Result<(), Limit> {
        let start = self.store(name)?;
        self.starts.push(start);
        Ok(())
    }

    /// The old name stays in the arena, unused.
    pub fn replace(&mut self, node: NodeId, name: &[u8]) -> Result<(), Limit> {
        self.starts[node.index()] = self.store(name)?;
        Ok(())
    }

    pub fn remove_root(&mut self) {
        self.starts.remove(NodeId::ROOT.index());
    }

    pub fn reserve(&mut self, names: usize) {
        self.starts.reserve(names);
        self.arena.reserve(names * USUAL_BYTES);
    }

    pub fn shrink_to_fit(&mut self) {
        self.starts.shrink_to_fit();
        self.arena.shrink_to_fit();
    }

    #[cfg(test)]
    pub fn heap_bytes(&self) -> usize {
        self.starts.capacity() * size_of::<u32>() + self.arena.capacity()
    }

    /// Appends a name to the arena, and returns where it starts.
    fn store(&mut self, name: &[u8]) -> Result<u32, Limit> {
        if name.len() > MAX_NAME_BYTES {
            return Err(Limit::Name);
        }
        let start = u32::try_from(self.arena.len()).map_err(|_| Limit::Text)?;

        match u8::try_from(name.len()) {
            Ok(length) if length < LONG_NAME => self.arena.push(length),
            _ => {
                self.arena.push(LONG_NAME);
                self.arena.extend((name.len() as u32).to_le_bytes());
            }
        }
        self.arena.extend_from_slice(name);
        Ok(start)
    }
}
