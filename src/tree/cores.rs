//! Shares work among the processor's cores.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, TrySendError};
use std::sync::{LazyLock, Mutex};
use std::{panic, thread};

use crate::sorting::CompactSort;

/// How many items of a stream may wait for each core.
const WAITING_PER_CORE: usize = 2;
/// Fewer steps than this are done sooner than a thread has started.
const MIN_STRETCH: usize = 4096;
/// What is assumed if the system does not say how many threads it can run.
const FALLBACK_CORES: usize = 2;

/// How many threads can run at once. The system is asked only once, as that means reading files.
pub fn core_count() -> usize {
    static COUNT: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(FALLBACK_CORES, usize::from));
    *COUNT
}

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
    with_helpers(
        pieces.min(core_count()).saturating_sub(1),
        &take_pieces,
        take_pieces,
    )
}

/// What `work` makes of each number below `pieces`, in their order.
pub fn map_on_cores<R: Send>(pieces: usize, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
    let keep = |results: &mut Vec<(usize, R)>, piece: usize| results.push((piece, work(piece)));
    in_order(share_among_cores(pieces, keep))
}

/// Cuts the numbers below `length` into a stretch for each core, and returns what `work` makes of
/// each, in their order.
pub fn map_stretches<R: Send>(length: usize, work: impl Fn(Range<usize>) -> R + Sync) -> Vec<R> {
    let stretch = length.div_ceil(core_count()).max(MIN_STRETCH);
    map_on_cores(length.div_ceil(stretch), |piece| {
        let start = piece * stretch;
        work(start..length.min(start + stretch))
    })
}

/// What `work` makes of each item, in their order. Only this thread takes items from the stream,
/// and it works on one itself whenever the others have enough to do.
pub fn map_stream_on_cores<T: Send, R: Send>(
    stream: impl Iterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let (sender, receiver) = mpsc::sync_channel(WAITING_PER_CORE * core_count());
    let receiver = Mutex::new(receiver);
    let next_waiting = || receiver.lock().ok()?.recv().ok();
    let work_off_waiting = || {
        let waiting = std::iter::from_fn(next_waiting);
        Vec::from_iter(waiting.map(|(place, item)| (place, work(item))))
    };

    let hand_out = || {
        let mut results = Vec::new();
        for placed in stream.enumerate() {
            if let Err(TrySendError::Full((place, item))) = sender.try_send(placed) {
                results.push((place, work(item)));
            }
        }
        drop(sender);
        results.extend(work_off_waiting());
        results
    };
    in_order(with_helpers(core_count() - 1, &work_off_waiting, hand_out))
}

/// Does two things at once. Only the first may be done on another thread.
pub fn on_two_cores<A: Send, B>(
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, &first);
        let second = second();
        (helper.map_or_else(|_| first(), result_of), second)
    })
}

/// Frees something on another thread, as giving much memory back to the system takes a while.
pub fn drop_aside(garbage: impl Send + 'static) {
    _ = thread::Builder::new().spawn(move || drop(garbage));
}

/// Runs `help` on so many new threads and `lead` on this one, and returns what all of them give.
fn with_helpers<R: Send>(
    helpers: usize,
    help: &(dyn Fn() -> R + Sync),
    lead: impl FnOnce() -> R,
) -> Vec<R> {
    thread::scope(|scope| {
        // Where the system allows no more threads, those that there are do all the work.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, help).ok();
        let helpers: Vec<_> = (0..helpers).map_while(spawn).collect();

        let mut results = vec![lead()];
        results.extend(helpers.into_iter().map(result_of));
        results
    })
}

/// Half of the work must not pass for all of it, so a helper's panic is passed on.
fn result_of<R>(helper: thread::ScopedJoinHandle<'_, R>) -> R {
    let result = helper.join();
    result.unwrap_or_else(|cause| panic::resume_unwind(cause))
}

fn in_order<R>(shares: Vec<Vec<(usize, R)>>) -> Vec<R> {
    let mut results = Vec::from_iter(shares.into_iter().flatten());
    results.compact_sort_by_key(|&(place, _)| place);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_the_order_of_the_work() {
        let doubles: Vec<usize> = (0..500).map(|number| 2 * number).collect();
        assert_eq!(map_on_cores(500, |number| 2 * number), doubles);
        assert_eq!(map_stream_on_cores(0..500, |number| 2 * number), doubles);
    }

    #[test]
    fn stretches_hold_each_number_once() {
        for length in [0, 1, MIN_STRETCH, MIN_STRETCH + 1, 10 * MIN_STRETCH + 7] {
            let numbers = map_stretches(length, Vec::from_iter).concat();
            assert_eq!(numbers, Vec::from_iter(0..length));
        }
    }
}
