//! Shares numbered pieces of work among the processor's cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

/// Calls `work` once with each number below `pieces`, roughly in their order. Each thread has a
/// state of its own, and those are returned.
pub fn share_among_cores<S: Default + Send>(
    pieces: usize,
    work: impl Fn(&mut S, usize) + Sync,
) -> Vec<S> {
    let next_piece = AtomicUsize::new(0);
    let take_pieces = || {
        let mut state = S::default();
        loop {
            let piece = next_piece.fetch_add(1, Ordering::Relaxed);
            if piece >= pieces {
                return state;
            }
            work(&mut state, piece);
        }
    };

    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let spawn = |_| scope.spawn(take_pieces);
        let helpers: Vec<_> = (1..cores.min(pieces)).map(spawn).collect();

        let mut states = vec![take_pieces()];
        for helper in helpers {
            // Half of the work must not pass for all of it.
            let state = helper.join();
            states.push(state.unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        states
    })
}
