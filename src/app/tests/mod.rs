//! What no replay script can bring about.

mod access;
#[cfg(target_os = "linux")]
mod model;
mod monkey;
mod phone;
#[cfg(target_os = "linux")]
mod removing;

use crate::app::{Event, Setup};
use crate::platform::Headless;
use crate::source::Source;
use crate::tree::NodeId;
use crate::tree::testing::flat_tree;

/// An app that changes no file.
fn opened(source: Source) -> Headless {
    let setup = Setup {
        read_only: true,
        ..Setup::new("en".to_owned())
    };
    let mut app = Headless::given(setup, flat_tree(["Nothing"]).into(), NodeId::ROOT);
    app.send(Event::Open(source.into()));
    app
}
