//! What no replay script can bring about. Each feature has such tests in its own folder too.

mod access;
mod failures;
mod monkey;
mod newcomer;
mod phone;
mod tester;

pub use tester::Tester;
