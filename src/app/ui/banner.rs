//! A pill under the thumb for what is under way: a load, a copy, a selection.

use super::{Brush, Purpose, TARGET, padded, painted};
use crate::app::Action;
use crate::geometry::{Rect, vec2};
use crate::scene::{Icon, Layer, Symbol};

pub struct Banner {
    pub text: String,
    /// How far it has come, from 0 to 1.
    pub share: Option<f32>,
    /// An id, a label and an action.
    pub button: Option<(&'static str, &'static str, Action)>,
    pub cancel: Option<Action>,
}

impl Banner {
    pub fn new(text: String, cancel: Action) -> Self {
        Self { text, share: None, button: None, cancel: Some(cancel) }
    }
}

impl Brush<'_> {
    /// At the bottom of `area`.
    pub(super) fn banner(&mut self, banner: Banner, area: Rect) {
        self.start(Layer::Messages, self.theme.inverse);
        let size =
            vec2((area.width() - 16.0).min(self.scale * if banner.button.is_some() { 420.0 } else { 300.0 }), TARGET);
        let mut rect = Rect::around(vec2(area.center().x, area.max.y - 6.0 - TARGET / 2.0), size);
        let mut pill = painted(self.control("banner", rect, Action::Nothing), self.ground, 0.0, TARGET / 2.0);
        (pill.tap, pill.offstage.y) = (vec2(rect.min.x + 20.0, rect.center().y), 12.0);
        let (cancel, style) = (rect.take_right(banner.cancel.as_ref().map_or(0.0, |_| TARGET)), self.bold(13.0));
        let button = banner.button.map(|(id, label, action)| {
            (id, label, action, rect.take_right(self.typesetter.width(label, style) + 40.0))
        });
        self.caption(&pill, if banner.share.is_some() { Purpose::Text } else { Purpose::News }, &banner.text);
        rect.take_left(20.0);
        pill.labels.extend(self.whole_line(&banner.text, self.style(13.0), rect, self.ground.ink()));
        self.add(pill);
        if let Some(share) = banner.share {
            let bar = Rect::new(vec2(rect.min.x, rect.max.y - 9.0), vec2(rect.width() * share, 3.0));
            self.add(painted(self.decoration("progress", 0, bar), self.ground.soft_ink(), 0.0, 1.5));
        }
        if let Some((id, label, action, rect)) = button {
            let mut item = painted(self.control(id, rect, action), self.theme.background, 7.0, 17.0);
            self.caption(&item, Purpose::Button, label);
            item.labels.extend(self.centered_line(label, style, padded(rect, 12.0), self.theme.ink));
            self.add(item);
        }
        banner.cancel.into_iter().for_each(|action| {
            self.icon_button(("cancel", "Cancel"), cancel, Icon { size: 18.0, ..self.icon(Symbol::Close) }, action);
        });
    }
}
