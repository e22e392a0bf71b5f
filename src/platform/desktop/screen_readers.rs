//! Passes a screen reader's calls, which come on any thread, to the event loop.

use accesskit::{ActionHandler, ActionRequest, ActivationHandler, DeactivationHandler, TreeUpdate};
use accesskit_winit::Adapter;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::Window;

use crate::app::Event;

struct Relay(EventLoopProxy<Event>);

pub fn connect(
    event_loop: &ActiveEventLoop,
    window: &Window,
    proxy: &EventLoopProxy<Event>,
) -> Adapter {
    let relay = || Relay(proxy.clone());
    Adapter::with_direct_handlers(event_loop, window, relay(), relay(), relay())
}

impl ActivationHandler for Relay {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        _ = self.0.send_event(Event::Assist(None));
        None
    }
}

impl ActionHandler for Relay {
    fn do_action(&mut self, request: ActionRequest) {
        _ = self.0.send_event(Event::Assist(Some(request)));
    }
}

impl DeactivationHandler for Relay {
    fn deactivate_accessibility(&mut self) {}
}
