//! What the monkey does. The width of each range is how often, out of the whole.

use clap::ValueEnum;

use super::{Monkey, sources};
use crate::app::feature::Binding;
use crate::app::{Change, Event, FieldState, Interruption, PhoneEvent, Preedit, chrome};
use crate::geometry::{Point, vec2};
use crate::input::{Chord, FingerId, Phase, Touch};
use crate::scene::{Side, Subject};
use crate::view::{Mode, ViewKind};

const SIDES: [f32; 9] = [1.0, 2.0, 40.0, 320.0, 390.0, 390.0, 568.0, 844.0, 1100.0];
const KEYS: [&str; 8] = [
    "enter", "enter", "tab", "up", "down", "left", "right", "escape",
];
const FIELD_KEYS: [&str; 10] = [
    "shift+left",
    "shift+end",
    "shift+home",
    "ctrl+right",
    "ctrl+shift+left",
    "ctrl+backspace",
    "ctrl+a",
    "ctrl+y",
    "e",
    "space",
];
const TEXTS: [&str; 9] = [
    "a",
    "É",
    "1",
    "日本",
    "\u{202e}",
    "🎵\n",
    "\u{301}",
    "שלום fi",
    "\u{200d}",
];
const PHASES: [Phase; 4] = [Phase::Down, Phase::Move, Phase::Up, Phase::Cancel];

const FIRST: FingerId = FingerId(0);
const SECOND: FingerId = FingerId(1);

impl Monkey {
    pub(super) fn act(&mut self) {
        let at = self.point();
        match self.random.u32(..1000) {
            0..230 => self.tap(at),
            230..330 => self.tap_a_control(),
            330..430 => self.drag(at),
            430..450 => self.pinch(at),
            450..520 => {
                let finger = self.pick([FIRST, SECOND]);
                let phase = self.pick(PHASES);
                self.touch(finger, phase, at);
            }
            520..600 => self.wait_up_to(900),
            600..603 => {
                sources::change_the_disk(self.sandbox.path(), &mut self.random);
                self.send(Event::DiskChanged);
            }
            _ => {
                let event = self.event(at);
                self.send(event);
            }
        }
    }

    fn event(&mut self, at: Point) -> Event {
        match self.random.u32(..430) {
            0..120 => Event::Key(self.pick(KEYS).parse().unwrap()),
            120..230 => Event::Key(self.bound_chord()),
            230..240 => Event::HeldKey(self.bound_chord()),
            240..270 => Event::Key(self.pick(FIELD_KEYS).parse().unwrap()),
            270..285 => Event::Glide {
                at,
                distance: self.random.i8(..).into(),
            },
            285..310 => Event::Wheel {
                at,
                lines: self.random.i8(-4..5).into(),
            },
            310..330 => Event::Hover(Some(at)),
            330..345 => Event::Context(at),
            345..355 => Event::Text(self.pick(TEXTS).to_owned()),
            355..360 => Event::Preedit(Preedit {
                text: self.pick(TEXTS).to_owned(),
                caret: self.pick([None, Some(0), Some(1), Some(99)]),
            }),
            360..363 => Event::Phone(PhoneEvent::Edited(FieldState {
                text: self.pick(TEXTS).to_owned(),
                anchor: self.pick([0, 1, 99]),
                caret: self.pick([0, 2, 99]),
                composing: self.pick([0, 1])..self.pick([0, 3, 99]),
            })),
            363..365 => {
                let how = [
                    Interruption::Brief,
                    Interruption::Over,
                    Interruption::Lasting,
                ];
                Event::Phone(PhoneEvent::Interrupted(self.pick(how)))
            }
            365..370 => Event::Phone(PhoneEvent::Jerk(self.pick([Side::Before, Side::After]))),
            370..390 => Event::Resize(vec2(self.pick(SIDES), self.pick(SIDES))),
            390..408 => Event::Change(Change::View(*self.pick(ViewKind::value_variants()))),
            408..416 => Event::Change(Change::Mode(*self.pick(Mode::value_variants()))),
            416..422 => Event::Open(self.pick(self.sources.clone()).into()),
            422..429 => Event::Suspend,
            _ => Event::LowMemory,
        }
    }

    fn bound_chord(&mut self) -> Chord {
        let bindings: Vec<&Binding> = chrome::bindings(&self.tester.app().features).collect();
        let binding = self.pick(bindings);
        *self.pick(binding.chords)
    }

    /// Now and then a little off the screen.
    fn point(&mut self) -> Point {
        let fractions = vec2(self.random.f32(), self.random.f32()) * 1.02 - 0.01;
        fractions * self.tester.app().environment.display().size
    }

    fn tap(&mut self, at: Point) {
        self.touch(FIRST, Phase::Down, at);
        self.touch(FIRST, Phase::Up, at);
    }

    /// Blind taps seldom get far into the sheets.
    fn tap_a_control(&mut self) {
        let screen = &self.tester.app().screen;
        let controls = screen
            .captions()
            .filter(|caption| matches!(caption.subject, Subject::Control(_)));
        let places: Vec<Point> = controls.map(|caption| caption.rect.center()).collect();
        if let Some(at) = self.random.choice(places) {
            self.tap(at);
        }
    }

    fn drag(&mut self, from: Point) {
        let to = self.point();
        self.touch(FIRST, Phase::Down, from);
        self.touch(FIRST, Phase::Move, from.midpoint(to));
        self.touch(FIRST, Phase::Move, to);
        self.touch(FIRST, Phase::Up, to);
    }

    fn pinch(&mut self, first: Point) {
        let second = self.point();
        self.touch(FIRST, Phase::Down, first);
        self.touch(SECOND, Phase::Down, second);
        self.touch(SECOND, Phase::Move, first.lerp(second, 0.8));
        self.touch(FIRST, Phase::Up, first);
        self.touch(SECOND, Phase::Up, second);
    }

    fn touch(&mut self, finger: FingerId, phase: Phase, at: Point) {
        self.send(Event::Touch(Touch { finger, phase, at }));
        self.wait_up_to(40);
    }
}
