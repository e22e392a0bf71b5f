//! What a feature is to the rest of the app.
//!
//! A feature is a struct with private state. It implements [`Feature`] for its own messages and
//! sheets, and overrides those of the [`Hooks`] through which it takes part in the rest. Nothing
//! else knows it by name but its line in the list of features.

mod binding;
mod set;

use std::any::Any;

pub use binding::{Binding, KeyGroup};
pub use set::FeatureSet;

use crate::app::action::{Action, FeaturePage};
use crate::app::context::{Cx, ReadCx};
use crate::app::event::Event;
use crate::app::outbox::TreeEvent;
use crate::app::ui::{Bars, Dock, Form, Part};
use crate::scene::Symbol;
use crate::tree::{Branch, NodeId};

pub trait Feature: Hooks {
    /// What its buttons and keys send, through [`Action::send`].
    type Message: Clone + 'static;
    /// Its sheets, which [`Action::show`] opens.
    type Page: FeaturePage;

    fn update(&mut self, message: Self::Message, cx: &mut Cx<'_>);

    /// What one of its sheets says, or `None` if that needs a tree and none is open.
    fn form(&self, page: &Self::Page, cx: ReadCx<'_>) -> Option<Form>;
}

/// The places where a feature can take part. Features are asked in the order of their list.
pub trait Hooks: Any {
    /// Sees each event before the app does. It returns those that it leaves to others.
    fn intercept(&mut self, event: Event, _cx: &mut Cx<'_>) -> Option<Event> {
        Some(event)
    }

    fn on_tree_event(&mut self, _event: TreeEvent, _cx: &mut Cx<'_>) -> Flow {
        Flow::Pass
    }

    /// Is called after every event. Here a feature polls its tasks, and starts one wherever its
    /// state no longer fits the workspace or its sheet.
    fn catch_up(&mut self, _cx: &mut Cx<'_>) {}

    /// Whether the user may do this at present. One refusal is enough.
    fn allows(&self, _action: &Action, _cx: ReadCx<'_>) -> bool {
        true
    }

    fn bindings(&self) -> &'static [Binding] {
        &[]
    }

    /// Its rows for a place in the menu, the details or the list of sources.
    fn parts(&self, _slot: Slot, _cx: ReadCx<'_>) -> Vec<Part> {
        Vec::new()
    }

    /// Adds its buttons to the bars, and its banner if no earlier feature has one.
    fn add_to_bars(&self, _bars: &mut Bars, _cx: ReadCx<'_>) {}

    /// What it shows that stays, and so needs room of its own beside the tree.
    fn dock(&self, _cx: ReadCx<'_>) -> Option<Dock> {
        None
    }

    /// Whether it shows a figure that changes with no event to say so.
    fn shows_progress(&self) -> bool {
        false
    }

    fn mark(&self, _node: NodeId, _cx: ReadCx<'_>) -> Option<NodeMark> {
        None
    }

    /// Whether a branch holds what the user is looking for, while they are looking for something.
    fn lights(&self, _branch: Branch, _cx: ReadCx<'_>) -> Option<bool> {
        None
    }

    /// The `player` key of the scene's JSON.
    fn playback(&self, _cx: ReadCx<'_>) -> Option<Playback> {
        None
    }
}

/// Whether later features should hear of something too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Handled,
    Pass,
}

/// A place in one of the app's own sheets that features fill.
#[derive(Clone, Copy)]
pub enum Slot {
    /// The start of the menu: the ways to other sources.
    MenuSources,
    /// The middle of the menu: what can be done with the shown source.
    MenuShown,
    /// The end of the menu: what concerns the whole app.
    MenuApp,
    /// The start of the sheet "Open".
    Sources,
    /// The end of that sheet: what can be started besides a source.
    Activities,
    /// The start of the details: a look at what it holds.
    Preview,
    Facts(NodeId),
    /// The first actions in a branch's details.
    MainActions(Branch),
    NodeActions(NodeId),
}

/// How a node's cell shows that it has a part in a feature.
#[derive(Clone, Copy)]
pub struct NodeMark {
    /// What the scene's JSON and a screen reader call it.
    pub name: &'static str,
    /// An icon of the cell, and what takes its place.
    pub replaces: Symbol,
    pub symbol: Symbol,
    /// Whether the cell gets a fill that stands out, besides a border.
    pub is_prominent: bool,
}

#[derive(serde::Serialize)]
pub struct Playback {
    /// The titles.
    pub queue: Vec<String>,
    pub current: Option<usize>,
    pub seconds: f64,
    pub playing: bool,
}
