//! What no replay script can bring about. Each feature has such tests in its own folder too.

mod access;
mod desktop;
mod failures;
mod journey;
mod monkey;
mod newcomer;
mod phone;
mod tester;
mod tracks;

pub use journey::Journey;
pub use tester::Tester;
pub use tracks::write_track;
