//! Where a part of the app leaves what it wants from the others, and from the platform.
//!
//! Parts never call upwards. The workspace, say, does not know that a tapped leaf may be a track to
//! play. It posts a [`Request`], which the app routes before the event is over.

use std::collections::VecDeque;

use crate::app::action::{Action, AnyMessage, Page};
use crate::app::effect::Effect;
use crate::app::task::Job;
use crate::input::Direction;
use crate::tree::NodeId;

#[derive(Default)]
pub struct Outbox {
    effects: Vec<Effect>,
    requests: VecDeque<Request>,
    transition: TransitionRequest,
}

pub enum Request {
    /// The user has chosen this, and a feature may yet forbid it.
    Perform(Box<Action>),
    /// A message that needs no leave and starts no transition, such as a slider's.
    Send(AnyMessage),
    Show(Page),
    Say(String),
    /// Moves the keyboard's cursor, once the view has been laid out anew.
    MoveCursor(Direction),
    Announce(TreeEvent),
}

/// What has happened in the workspace.
#[derive(Clone, Copy)]
pub enum TreeEvent {
    /// Another tree is shown. No node id from before means anything in it.
    Replaced,
    /// The user stands somewhere else.
    Moved,
    /// The user has asked to go up from the top of a drive, which has no folder above it.
    LeftDrive,
    LeafTapped(NodeId),
    Dropped {
        node: NodeId,
        into: NodeId,
    },
}

/// How the next screen is to follow the present one.
#[derive(Clone, Copy, Default)]
pub struct TransitionRequest {
    /// A transition that is under way ends at once.
    pub ends_current: bool,
    pub starts_new: bool,
}

impl Outbox {
    pub fn emit(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    /// Has the platform run a job.
    pub fn spawn(&mut self, job: Job) {
        self.emit(Effect::Work(job));
    }

    /// Has something large freed away from the event loop.
    pub fn discard(&mut self, garbage: impl Send + 'static) {
        self.emit(Effect::Discard(Box::new(garbage)));
    }

    pub fn request(&mut self, request: Request) {
        self.requests.push_back(request);
    }

    pub fn perform(&mut self, action: Action) {
        self.request(Request::Perform(Box::new(action)));
    }

    pub fn announce(&mut self, event: TreeEvent) {
        self.request(Request::Announce(event));
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.request(Request::Say(text.into()));
    }

    /// Makes the next change to the screen a transition from what is on it.
    pub fn animate(&mut self) {
        self.transition.starts_new = true;
    }

    /// Makes the screen jump to its new state.
    pub fn skip_animation(&mut self) {
        self.transition = TransitionRequest {
            ends_current: true,
            starts_new: false,
        };
    }

    pub fn has_requests(&self) -> bool {
        !self.requests.is_empty()
    }

    pub fn take_request(&mut self) -> Option<Request> {
        self.requests.pop_front()
    }

    pub fn take_transition(&mut self) -> TransitionRequest {
        std::mem::take(&mut self.transition)
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Takes the jobs, and leaves the other effects.
    pub fn take_jobs(&mut self) -> Vec<Job> {
        let mut jobs = Vec::new();
        for effect in self.take_effects() {
            match effect {
                Effect::Work(job) => jobs.push(job),
                other => self.emit(other),
            }
        }
        jobs
    }
}
