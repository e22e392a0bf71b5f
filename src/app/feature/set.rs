//! The features together. Each question goes to all of them, in order.

use std::any::Any;

use super::{Binding, Feature, Flow, Hooks, NodeMark, Playback, Slot};
use crate::app::action::{Action, AnyMessage, AnyPage};
use crate::app::context::{Cx, ReadCx};
use crate::app::event::Event;
use crate::app::outbox::TreeEvent;
use crate::app::ui::{Bars, Dock, Form, Part};
use crate::scene::Subject;
use crate::tree::NodeId;

#[derive(Default)]
pub struct FeatureSet(Vec<Box<dyn AnyFeature>>);

/// A feature whose message and page types are hidden, so that unlike ones fit into one list.
trait AnyFeature: Hooks {
    /// Does nothing with another feature's message.
    fn receive(&mut self, message: &AnyMessage, cx: &mut Cx<'_>);

    /// `None` for another feature's page.
    fn form_of(&self, page: &AnyPage, cx: ReadCx<'_>) -> Option<Form>;
}

impl<F: Feature> AnyFeature for F {
    fn receive(&mut self, message: &AnyMessage, cx: &mut Cx<'_>) {
        if let Some(message) = message.get::<F::Message>() {
            self.update(message.clone(), cx);
        }
    }

    fn form_of(&self, page: &AnyPage, cx: ReadCx<'_>) -> Option<Form> {
        self.form(page.get()?, cx)
    }
}

impl FeatureSet {
    pub fn add(&mut self, feature: impl Feature) {
        self.0.push(Box::new(feature));
    }

    pub fn get<F: Feature>(&self) -> Option<&F> {
        self.0.iter().find_map(|feature| {
            let feature: &dyn Any = feature.as_ref();
            feature.downcast_ref()
        })
    }

    #[cfg(all(test, target_os = "linux"))]
    pub fn get_mut<F: Feature>(&mut self) -> Option<&mut F> {
        self.0.iter_mut().find_map(|feature| {
            let feature: &mut dyn Any = feature.as_mut();
            feature.downcast_mut()
        })
    }

    pub fn send(&mut self, message: &AnyMessage, cx: &mut Cx<'_>) {
        for feature in &mut self.0 {
            feature.receive(message, cx);
        }
    }

    /// Returns the event if no feature has taken it.
    pub fn intercept(&mut self, mut event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        for feature in &mut self.0 {
            event = feature.intercept(event, cx)?;
        }
        Some(event)
    }

    pub fn announce(&mut self, event: TreeEvent, cx: &mut Cx<'_>) {
        for feature in &mut self.0 {
            if feature.on_tree_event(event, cx) == Flow::Handled {
                return;
            }
        }
    }

    pub fn catch_up(&mut self, cx: &mut Cx<'_>) {
        for feature in &mut self.0 {
            feature.catch_up(cx);
        }
    }

    pub fn allow(&self, action: &Action, cx: ReadCx<'_>) -> bool {
        self.0.iter().all(|feature| feature.allows(action, cx))
    }

    pub fn bindings(&self) -> impl Iterator<Item = &'static Binding> {
        self.0.iter().flat_map(|feature| feature.bindings())
    }

    pub fn form(&self, page: &AnyPage, cx: ReadCx<'_>) -> Option<Form> {
        self.0.iter().find_map(|feature| feature.form_of(page, cx))
    }

    pub fn parts(&self, slot: Slot, cx: ReadCx<'_>) -> Vec<Part> {
        let features = self.0.iter();
        features
            .flat_map(|feature| feature.parts(slot, cx))
            .collect()
    }

    pub fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        for feature in &self.0 {
            feature.add_to_bars(bars, cx);
        }
    }

    pub fn dock(&self, cx: ReadCx<'_>) -> Option<Dock> {
        self.0.iter().find_map(|feature| feature.dock(cx))
    }

    pub fn show_progress(&self) -> bool {
        self.0.iter().any(|feature| feature.shows_progress())
    }

    pub fn mark(&self, node: NodeId, cx: ReadCx<'_>) -> Option<NodeMark> {
        self.0.iter().find_map(|feature| feature.mark(node, cx))
    }

    /// Whether a cell is lit or dimmed, if it is either.
    pub fn lights(&self, subject: Subject, cx: ReadCx<'_>) -> Option<bool> {
        let (Subject::Branch(branch) | Subject::More(branch, _)) = subject else {
            return None;
        };
        self.0.iter().find_map(|feature| feature.lights(branch, cx))
    }

    pub fn playback(&self, cx: ReadCx<'_>) -> Option<Playback> {
        self.0.iter().find_map(|feature| feature.playback(cx))
    }
}
