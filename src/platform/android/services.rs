//! What the window asks of Android, beyond what winit offers. This runs on the event loop's thread.

use std::ffi::OsStr;

use accesskit::TreeUpdate;
use accesskit_android::InjectingAdapter;
use jni::Env;
use jni::objects::JObject;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::Window;

use super::activity::{self, on_ui_thread};
use super::java::{Result, log_failure, with_java};
use super::mailbox::{self, Letter, Revision};
use super::sensor::Accelerometer;
use super::sound::AudioFocus;
use super::{clipboard, decor, intents, keyboard, lifecycle, permissions, talkback};
use crate::app::{
    App, Event, FieldState, Interruption, Permission, PhoneEvent, Pick, PlayerStatus,
};
use crate::platform::news::News;
use crate::render::Density;

#[derive(Default)]
pub struct SystemServices {
    is_in_front: bool,
    /// What the keyboard has of the open field.
    mirrored_field: Option<FieldState>,
    revision: Revision,
    /// What the bars' icons were last set for.
    is_dark: Option<bool>,
    accelerometer: Option<Accelerometer>,
    audio_focus: Option<AudioFocus>,
    talkback: Option<InjectingAdapter>,
}

impl SystemServices {
    pub fn take_news(&mut self) -> News {
        let mut news = News::default();
        for letter in mailbox::take_all() {
            match letter {
                Letter::Event(event) => news.events.push(*event),
                Letter::Density(density) => news.density = Some(density),
                Letter::NewActivity => self.move_to_new_activity(),
                Letter::InFront(is_in_front) => self.is_in_front = is_in_front,
                Letter::Typed(revision, field) => {
                    news.events.extend(self.hear_keyboard(revision, field));
                }
                Letter::SaveAll(waiting) => news.waiting_for_writes.push(waiting),
            }
        }
        news
    }

    /// Keeps the keyboard, the bars and the sensor in step with the app.
    pub fn follow(&mut self, app: &App, _: &Window, _: Density) {
        self.mirror_field(app.field());

        let is_dark = app.is_dark();
        if self.is_dark.replace(is_dark) != Some(is_dark) {
            on_ui_thread(move |env, activity| decor::match_bars(env, activity, is_dark));
        }

        if app.wants_jerks() && self.is_in_front {
            self.accelerometer.get_or_insert_with(Accelerometer::start);
        } else {
            self.accelerometer = None;
        }
    }

    /// The answer comes as news.
    pub fn copy(&mut self, text: String) -> Option<Event> {
        do_for_user(move |env, activity| clipboard::copy(env, activity, &text));
        None
    }

    /// The text comes as news.
    pub fn paste(&mut self) -> Option<Event> {
        do_for_user(clipboard::paste);
        None
    }

    pub fn show_file_dialog(
        &self,
        _: Pick,
        _: &Window,
    ) -> impl FnOnce() -> Option<Event> + Send + use<> {
        let advice = "Choose the file in a file manager, and open it with erelt";
        || Some(Event::Say(advice.to_owned()))
    }

    /// Hands a link or a file to another app. This may block.
    pub fn open(target: &OsStr) -> Result<()> {
        let target = target.to_string_lossy();
        activity::with_current(|env, activity| intents::view(env, activity, &target))
    }

    /// Android has no way to point at a file, so this hands on its folder.
    pub fn show_in_file_manager(path: &std::path::Path) -> Result<()> {
        Self::open(path.parent().unwrap_or(path).as_os_str())
    }

    /// Returns whether the app may play. If it may not, it is told why.
    pub fn claim_sound(&mut self) -> bool {
        let answer = with_java(|env| {
            let focus = match self.audio_focus.take() {
                Some(focus) => focus,
                None => AudioFocus::new(env)?,
            };
            self.audio_focus.insert(focus).claim(env)
        });
        // Where the system cannot even be asked, music without manners is better than none.
        let may_play = log_failure(answer).unwrap_or(true);
        if !may_play {
            mailbox::tell(PhoneEvent::Interrupted(Interruption::Lasting));
            mailbox::say("A call or another app has the sound just now");
        }
        may_play
    }

    pub fn release_sound(&mut self) {
        self.audio_focus = None;
    }

    /// Android's media controls need a service, which takes Java.
    pub fn show_player(&mut self, _: Option<PlayerStatus>, _: &EventLoopProxy<Event>) {}

    pub fn request_permission(&self, permission: Permission) {
        do_for_user(move |env, activity| permissions::request(env, activity, permission));
    }

    pub fn show_app_settings(&self) {
        do_for_user(permissions::show_app_settings);
    }

    pub fn show_keyboard(&self) {
        on_ui_thread(keyboard::show);
    }

    pub fn tick(&self) {
        on_ui_thread(decor::tick);
    }

    pub fn leave(&self) {
        on_ui_thread(lifecycle::leave);
    }

    /// TalkBack is connected to each activity, and not to the window.
    pub fn attach(&mut self, _: &ActiveEventLoop, _: &Window, _: &EventLoopProxy<Event>) {}

    pub fn forward_to_screen_readers(&mut self, _: &Window, _: &WindowEvent) {}

    /// The description is only made while a screen reader listens.
    pub fn update_screen_readers(&mut self, describe: impl FnOnce() -> TreeUpdate) {
        if let Some(talkback) = &mut self.talkback {
            talkback.update_if_active(describe);
        }
    }

    fn move_to_new_activity(&mut self) {
        self.mirrored_field = None;
        self.is_dark = None;
        self.talkback = None;
        self.talkback = log_failure(activity::with_current(talkback::connect));
    }

    fn hear_keyboard(&mut self, revision: Revision, field: FieldState) -> Option<Event> {
        let mirrored = self.mirrored_field.as_mut()?;
        if revision != self.revision || *mirrored == field {
            return None;
        }
        mirrored.clone_from(&field);
        Some(Event::Phone(PhoneEvent::Edited(field)))
    }

    fn mirror_field(&mut self, field: Option<FieldState>) {
        if field == self.mirrored_field {
            return;
        }
        let was_open = self.mirrored_field.is_some();
        self.mirrored_field.clone_from(&field);
        self.revision = self.revision.next();

        let revision = self.revision;
        match field {
            Some(field) => {
                on_ui_thread(move |env, activity| {
                    keyboard::mirror(env, activity, revision, &field)
                });
                if !was_open {
                    self.show_keyboard();
                }
            }
            None => on_ui_thread(keyboard::hide),
        }
    }
}

/// Does on the UI thread what the user has asked for, who is told if it fails.
fn do_for_user(work: impl FnOnce(&mut Env<'_>, &JObject<'_>) -> Result<()> + Send + 'static) {
    on_ui_thread(|env, activity| {
        if let Err(error) = work(env, activity) {
            mailbox::say(error);
        }
        Ok(())
    });
}
