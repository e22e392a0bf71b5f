//! Takes an event through the app's parts, and what each leaves in the outbox to the others.

use super::action::{Action, Page};
use super::context::{Cx, ReadCx};
use super::feature::FeatureSet;
use super::input::{Input, Pointer};
use super::outbox::{Request, TreeEvent};
use super::screen::{Chrome, Marks, PaneLink};
use super::{App, Event, chrome};
use crate::geometry::{Point, Vec2};
use crate::input::Gesture;
use crate::scene::Subject;
use crate::text::Typesetter;

impl App {
    /// For the events that no feature has taken.
    pub(super) fn dispatch(&mut self, event: Event) {
        let (mut input, pointer, features) = self.input();
        match event {
            Event::Touch(touch) => {
                input.environment.display_mut().hover = None;
                for gesture in pointer.recognize(touch, input.environment.now()) {
                    self.gesture(gesture);
                }
            }
            Event::Context(point) => input.show_details_at(point),
            Event::Wheel { at, lines } => pointer.wheel(at, lines, &mut input),
            Event::Glide { at, distance } => pointer.glide(at, distance, &mut input),
            Event::Zoom(factor) => pointer.zoom(factor, &mut input),
            Event::Key(chord) => input.key(chord, features),
            Event::HeldKey(chord) => input.held_key(chord, features),
            Event::Text(text) => input.insert_text(&text),
            Event::Preedit(preedit) => input.compose_text(preedit),
            Event::Go(node) => input.go(node),
            Event::ScrollTo(control) => input.scroll_to(control),
            Event::Assist(Some(request)) => input.assist(request, pointer),
            Event::Suspend => {
                pointer.suspend(&mut input);
                self.environment.save_memory(&mut self.outbox);
            }

            Event::Phone(event) => input.hear_phone(event),
            Event::Flick(side) => self.outbox.perform(Action::Flick(side)),
            Event::Change(change) => self.outbox.perform(Action::Change(change)),
            Event::Say(text) => self.outbox.say(text),
            Event::Alert { title, lines } => {
                let alert = Page::alert(title, lines);
                self.outbox.request(Request::Show(alert));
            }
            Event::Answer(answer) => {
                if let Err(failure) = answer.deliver() {
                    self.outbox.say(failure.to_string());
                }
            }

            Event::Hover(point) => self.hover(point),
            Event::Shift(is_held) => self.environment.display_mut().is_shift_held = is_held,
            Event::SystemDark(is_dark) => self.environment.display_mut().is_dark = is_dark,
            Event::Resize(size) => {
                self.environment.display_mut().size = size.max(Vec2::ONE);
                self.outbox.skip_animation();
            }
            Event::KeepWindowSize { is_maximized } => {
                self.environment.keep_window_size(is_maximized);
            }
            Event::LowMemory => {
                *self.screen.typesetter() = Typesetter::new(&self.environment.run().locale);
            }
            Event::DiskChanged => self.workspace.suspect_watched_folders(),

            // A screen reader that has only started asks for nothing.
            Event::Assist(None) => {}
            // These come this far only if their feature is not in the list.
            Event::Open(_) | Event::Compare(_) | Event::ScanSaved(_) | Event::Study(_) => {}
            Event::Welcome | Event::OwnPlaces(_) | Event::AddFolder(_) | Event::Find(_) => {}
            Event::RestoreMusic { .. } | Event::Import(_) | Event::Heard(_) | Event::Remote(_) => {}
        }
    }

    /// The next gesture of the same touch must find the screen as this one leaves it.
    pub(super) fn gesture(&mut self, gesture: Gesture) {
        let (mut input, pointer, _) = self.input();
        pointer.gesture(gesture, &mut input);
        self.route();
        self.redraw();
    }

    /// Only a pane that scrolls to the row of the cell under the mouse needs a new layout.
    fn hover(&mut self, point: Option<Point>) {
        let display = self.environment.display_mut();
        display.hover = point;
        display.is_keyboard_in_use = false;

        let old_offset = self.workspace.pane_offset();
        self.follow_in_pane();
        if self.workspace.pane_offset() == old_offset {
            self.mark();
        } else {
            self.redraw();
        }
    }

    fn route(&mut self) {
        while let Some(request) = self.outbox.take_request() {
            let (features, mut cx) = self.features_and_cx();
            match request {
                Request::Perform(action) => {
                    if features.allow(&action, cx.read()) {
                        let (mut input, ..) = self.input();
                        input.perform(*action);
                    }
                }
                Request::Send(message) => features.send(&message, &mut cx),
                Request::Show(page) => cx.show(page),
                Request::Say(text) => cx.say(text),
                Request::Announce(event) => self.announce(event),
                Request::MoveCursor(direction) => {
                    self.redraw();
                    let (mut input, ..) = self.input();
                    input.move_cursor(direction);
                }
            }
        }
    }

    fn announce(&mut self, event: TreeEvent) {
        if let TreeEvent::Replaced = event {
            self.shell.forget_tree(&self.environment);
            self.news.acknowledge(None);
        }
        let (features, mut cx) = self.features_and_cx();
        features.announce(event, &mut cx);
    }

    pub(super) fn finish_event(&mut self) {
        self.route();
        self.catch_up();
        self.redraw();
        if !self.pointer.is_down() {
            self.workspace.watch_shown_folders(&mut self.outbox);
        }
    }

    /// The features follow the workspace, and may change what that should show.
    fn catch_up(&mut self) {
        self.catch_up_workspace();
        loop {
            let (features, mut cx) = self.features_and_cx();
            features.catch_up(&mut cx);
            let has_routed = self.outbox.has_requests();
            self.route();
            let has_adopted = self.catch_up_workspace();
            if !has_routed && !has_adopted {
                return;
            }
        }
    }

    /// Returns whether another document is shown. None is swapped under a finger that is down.
    fn catch_up_workspace(&mut self) -> bool {
        let is_ready = self.workspace.catch_up(&self.environment, &mut self.outbox);
        let adopts = is_ready && !self.pointer.is_down();
        if adopts {
            self.adopt_document();
        }
        self.route();
        adopts
    }

    /// Puts the newest document on screen, and takes the open sheets along.
    fn adopt_document(&mut self) {
        let replaced = self
            .workspace
            .adopt_newest(&self.environment, &mut self.outbox);
        let Some(old) = replaced else {
            return;
        };
        if let Some(new) = self.workspace.shown()
            && new.numbering == old.numbering
        {
            let nearest = |branch| new.nearest_branch(&old, branch);
            self.shell.carry_over(nearest);
        }
        self.outbox.discard(old);
    }

    /// If one has been asked for. It must start before the scene changes.
    pub(super) fn start_transition(&mut self) {
        let request = self.outbox.take_transition();
        self.screen.prepare_transition(request, &self.environment);
    }

    pub(super) fn redraw(&mut self) {
        self.start_transition();
        let dock = self.features.dock(self.read());
        self.workspace.set_dock(dock);
        self.workspace
            .lay_out(&self.environment, self.screen.typesetter());

        self.follow_in_pane();

        let cx = self.read();
        let bars = chrome::bars(cx, &self.features);
        let chrome = Chrome {
            form: chrome::form(cx, &self.features),
            notices: chrome::notices(&bars, cx),
            bars,
        };
        let areas = self.workspace.areas(&self.environment);
        self.screen
            .draw_chrome(chrome, &areas, &self.environment, &mut self.shell);
        self.mark();
    }

    fn follow_in_pane(&mut self) {
        let cell = self.pane_link().and_then(PaneLink::cell);
        self.workspace.follow_in_pane(cell, &self.environment);
    }

    /// Makes the scene of the layout that there is, with the marks and the tooltip that are due.
    pub(super) fn mark(&mut self) {
        let tooltip = self
            .pointed_at()
            .and_then(|(subject, point)| chrome::cell_tooltip(subject, point, self.read()));
        self.screen.follow_mouse(tooltip, &self.environment);

        let link = self.pane_link();
        let marks = Marks {
            cx: ReadCx {
                environment: &self.environment,
                workspace: &self.workspace,
                shell: &self.shell,
            },
            features: &self.features,
            pressed: self.pointer.pressed(),
            lit: link.and_then(|link| link.lit_cell(&self.workspace)),
            lit_rows: link.and_then(|link| link.lit_rows(&self.workspace)),
        };
        let areas = self.workspace.areas(&self.environment);
        self.screen.compose(&areas, &marks);
        self.news.follow(self.screen.captions());
    }

    /// What the mouse or a finger is on, and where.
    pub(super) fn pointed_at(&self) -> Option<(Subject, Point)> {
        let hover = self.environment.display().hover;
        let point = hover.or(self.pointer.pressed_at())?;
        Some((self.hit(point)?, point))
    }

    pub(super) fn is_coasting(&self) -> bool {
        self.workspace.is_coasting() || self.shell.is_coasting()
    }

    pub(super) fn shows_progress(&self) -> bool {
        self.workspace.loading().is_some() || self.features.show_progress()
    }

    pub(super) fn read(&self) -> ReadCx<'_> {
        ReadCx {
            environment: &self.environment,
            workspace: &self.workspace,
            shell: &self.shell,
        }
    }

    pub(super) fn features_and_cx(&mut self) -> (&mut FeatureSet, Cx<'_>) {
        let cx = Cx::new(
            &mut self.environment,
            &mut self.workspace,
            &mut self.shell,
            &mut self.outbox,
        );
        (&mut self.features, cx)
    }

    fn input(&mut self) -> (Input<'_>, &mut Pointer, &FeatureSet) {
        let input = Input {
            environment: &mut self.environment,
            workspace: &mut self.workspace,
            shell: &mut self.shell,
            outbox: &mut self.outbox,
            screen: &self.screen,
        };
        (input, &mut self.pointer, &self.features)
    }
}
