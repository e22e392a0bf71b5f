//! All names in one arena. They are bytes, since a file name need not be UTF-8.

use super::{Limit, MAX_NAME_BYTES, NodeId};

/// A name is stored as its length and then its bytes. This first byte says that the length did
/// not fit in it, and follows in four more.
const LONG: u8 = u8::MAX;

#[derive(Clone, Default)]
pub struct Names {
    starts: Vec<u32>,
    arena: Vec<u8>,
}

impl Names {
    pub fn get(&self, node: NodeId) -> &[u8] {
        match &self.arena[self.starts[node.index()] as usize..] {
            [LONG, a, b, c, d, rest @ ..] => &rest[..u32::from_le_bytes([*a, *b, *c, *d]) as usize],
            [length, rest @ ..] => &rest[..usize::from(*length)],
            [] => &[],
        }
    }

    pub fn push(&mut self, name: &[u8]) -> Result<(), Limit> {
        let start = self.store(name)?;
        self.starts.push(start);
        Ok(())
    }

    pub fn replace(&mut self, node: NodeId, name: &[u8]) -> Result<(), Limit> {
        self.starts[node.index()] = self.store(name)?;
        Ok(())
    }

    pub fn remove_first(&mut self) {
        self.starts.remove(0);
    }

    pub fn shrink_to_fit(&mut self) {
        self.starts.shrink_to_fit();
        self.arena.shrink_to_fit();
    }

    #[cfg(test)]
    pub fn heap_bytes(&self) -> usize {
        self.starts.capacity() * size_of::<u32>() + self.arena.capacity()
    }

    fn store(&mut self, name: &[u8]) -> Result<u32, Limit> {
        if name.len() > MAX_NAME_BYTES {
            return Err(Limit::Name);
        }
        let start = u32::try_from(self.arena.len()).map_err(|_| Limit::Text)?;
        match u8::try_from(name.len()) {
            Ok(length) if length < LONG => self.arena.push(length),
            _ => {
                self.arena.push(LONG);
                self.arena.extend((name.len() as u32).to_le_bytes());
            }
        }
        self.arena.extend_from_slice(name);
        Ok(start)
    }
}
