//! Rules out the names that a word cannot fit even if errors are forgiven, in one pass without a
//! branch. Nearly all names end here, and only the rest get a closer look.
//!
//! It is bit-parallel matching, by shifts and masks, with one error. Bit `n` of a state says
//! that the word's first `n + 1` letters fit the name up to where it has been read. A letter is known
//! only by its last byte, so a name may pass that does not fit, but none that fits is ruled out.

use super::folding::{FoldedName, last_bytes};

#[derive(Clone, Debug)]
pub struct Sieve {
    /// For each byte, the positions in the word of the letters that end with it.
    positions: [u64; 256],
    /// The bit of the word's last letter. Of a very long word, only the start is looked for.
    last_letter: u64,
}

/// The ways in which a word may fit a name.
#[derive(Clone, Copy)]
pub struct Chances {
    pub is_mistyped: bool,
    pub is_scattered: bool,
}

/// What is known after each letter of the name.
#[derive(Clone, Copy, Default)]
struct State {
    byte: u8,
    positions: u64,
    /// The letters that could have come in its place without an error.
    expected: u64,
    exact: u64,
    with_one_error: u64,
}

impl Sieve {
    pub fn new(word: &str) -> Self {
        let mut sieve = Self {
            positions: [0; 256],
            last_letter: 0,
        };
        for (position, byte) in (0..u64::BITS).zip(last_bytes(word)) {
            sieve.last_letter = 1 << position;
            sieve.positions[usize::from(byte)] |= sieve.last_letter;
        }
        sieve
    }

    pub fn chances(&self, name: &FoldedName) -> Chances {
        let may_have_capitals = !name.original.is_empty();
        let mut state = State::default();
        let mut ever_with_one_error = 0;
        let mut in_order = 0;
        for &byte in name.last_bytes() {
            let positions = self.positions[usize::from(byte)];
            let is_inside_word = state.byte.is_ascii_lowercase() & byte.is_ascii_lowercase();
            state = state.after(byte, positions, may_have_capitals | !is_inside_word);
            ever_with_one_error |= state.with_one_error;
            in_order |= (in_order << 1 | 1) & positions;
        }
        Chances {
            is_mistyped: ever_with_one_error & self.last_letter != 0,
            is_scattered: in_order & self.last_letter != 0,
        }
    }
}

impl State {
    fn after(self, byte: u8, positions: u64, may_start_word: bool) -> Self {
        let expected = self.exact << 1 | u64::from(may_start_word);
        let exact = expected & positions;

        let goes_on = self.with_one_error << 1 & positions;
        let is_wrong = expected;
        let was_left_out = self.exact;
        let was_surplus = (expected << 1 & positions) | exact << 1;
        let were_swapped = (self.expected & positions) << 1 & self.positions;
        Self {
            byte,
            positions,
            expected,
            exact,
            with_one_error: goes_on | is_wrong | was_left_out | was_surplus | were_swapped,
        }
    }
}
