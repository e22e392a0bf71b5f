//! The news on screen that has come since the user last did something.

use crate::app::ui::{Caption, Purpose};

#[derive(Default)]
pub struct RecentNews {
    on_screen: Vec<String>,
    /// It stays when it leaves the screen, so that its going sets off no speech.
    fresh: Vec<String>,
}

impl RecentNews {
    pub fn follow<'a>(&mut self, captions: impl Iterator<Item = &'a Caption>) {
        let news = captions.filter(|caption| caption.purpose == Purpose::News);
        let texts: Vec<String> = news.map(|caption| caption.text.clone()).collect();
        let mut fresh = texts.clone();
        fresh.retain(|text| !self.on_screen.contains(text));

        if !fresh.is_empty() {
            self.fresh = fresh;
        }
        self.on_screen = texts;
    }

    /// To be called when the user does something, and when another tree comes.
    pub fn acknowledge(&mut self) {
        self.fresh.clear();
    }

    /// Each without its full stop.
    pub(super) fn fresh(&self) -> impl Iterator<Item = &str> {
        self.fresh.iter().map(|text| text.trim_end_matches('.'))
    }
}
