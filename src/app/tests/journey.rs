//! Counts the touches that a newcomer needs, from the first screen on.

use std::path::Path;

use super::Tester;
use crate::app::{Event, OwnPlaces, Setup};
use crate::source::{Sample, Source};

/// No journey may take more, typing aside.
const MOST_TOUCHES: usize = 8;

/// It touches only what is in sight, and so never scrolls.
pub struct Journey {
    pub user: Tester,
    touches: usize,
}

impl Journey {
    pub fn from_first_screen(home: &Path) -> Self {
        let mut user = Tester::new(Setup::new("en".to_owned()), Source::Sample(Sample::Music));
        user.send(Event::Welcome);
        user.send(Event::OwnPlaces(OwnPlaces {
            home: Some(home.to_owned()),
            ..OwnPlaces::default()
        }));
        Self { user, touches: 0 }
    }

    /// Taps these controls, one after the other.
    #[track_caller]
    pub fn tap(&mut self, ids: &[&str]) {
        for id in ids {
            self.user.run("scene");
            let Some(control) = self.user.control(id) else {
                panic!("no {id} in sight among: {}", self.user.text());
            };
            self.user.headless.tap(control.tap);
            self.count_touch();
        }
        self.user.run("scene");
    }

    #[track_caller]
    #[cfg(target_os = "linux")]
    pub fn tap_cell(&mut self, path: &str) {
        self.user.tap_cell(path);
        self.count_touch();
    }

    #[track_caller]
    fn count_touch(&mut self) {
        self.touches += 1;
        assert!(self.touches <= MOST_TOUCHES, "too many touches");
    }
}
