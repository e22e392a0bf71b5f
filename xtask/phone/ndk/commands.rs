//! The one native method of the Java stand-ins, `phone.Native.call`. It takes a command as words,
//! and answers in text.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Debug;
use std::fs::{self, File};
use std::os::fd::IntoRawFd;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::OnceLock;

use jni::errors::{Result, ThrowRuntimeExAndDefault};
use jni::objects::{JClass, JObject, JString};
use jni::{Env, EnvUnowned};

use crate::activity::{Activity, Launch};
use crate::input::InputEvent;
use crate::looper::{ALooper_pollOnce, ALooper_prepare, ALooper_wake, Looper};
use crate::{audio, refuse, sensor};

static MAIN_LOOPER: OnceLock<&'static Looper> = OnceLock::new();

thread_local! {
    /// By the names that Java gives them. Only the UI thread has any.
    static ACTIVITIES: RefCell<HashMap<String, Rc<Activity>>> = RefCell::default();
}

/// The words are separated by tabs.
#[unsafe(no_mangle)]
extern "system" fn Java_phone_Native_call<'a>(
    mut env: EnvUnowned<'a>,
    _: JClass<'a>,
    subject: JObject<'a>,
    line: JString<'a>,
) -> JString<'a> {
    let outcome = env.with_env(|env| -> Result<_> {
        let line = line.try_to_string(env)?;
        let words: Vec<&str> = line.split('\t').collect();
        let answer = run(env, &subject, &words)?;
        env.new_string(answer)
    });
    outcome.resolve::<ThrowRuntimeExAndDefault>()
}

fn run(env: &mut Env<'_>, subject: &JObject<'_>, words: &[&str]) -> Result<String> {
    match *words {
        ["prepare"] => _ = MAIN_LOOPER.set(ALooper_prepare(0)),
        ["poll"] => _ = ALooper_pollOnce(-1, None, None, None),
        ["wake"] => ALooper_wake(MAIN_LOOPER.wait()),
        ["open", path, mode] => return Ok(open(path, mode).to_string()),
        ["change-audio-device"] => audio::change_device(),
        ["audible-milliseconds"] => return Ok(audio::audible_milliseconds().to_string()),
        ["audio-streams"] => return Ok(audio::open_streams().to_string()),
        ["sensor-listeners"] => return Ok(sensor::listener_count().to_string()),
        ["accelerate", samples] => sensor::send(numbers(samples).as_chunks().0),
        [
            "activity",
            name,
            "create",
            library,
            entry,
            files_folder,
            sdk_version,
            saved_size,
        ] => {
            let launch = Launch {
                library,
                entry,
                files_folder,
                sdk_version: parse(sdk_version),
                saved_size: parse(saved_size),
            };
            let activity = Rc::new(Activity::create(env, subject, &launch)?);
            ACTIVITIES.with_borrow_mut(|all| all.insert(name.to_owned(), activity));
        }
        ["activity", name, "unload"] => drop(ACTIVITIES.with_borrow_mut(|all| all.remove(name))),
        ["activity", name, ref words @ ..] => {
            let activity = ACTIVITIES.with_borrow(|all| all[name].clone());
            return Ok(run_on_activity(&activity, words));
        }
        _ => refuse(&format!("the stand-in has no command {words:?}")),
    }
    Ok(String::new())
}

fn run_on_activity(activity: &Activity, words: &[&str]) -> String {
    let queue = || activity.queue.get().expect("the activity takes input");
    let window = || {
        activity
            .window
            .get()
            .expect("the activity is visible")
            .state()
    };
    match *words {
        ["save"] => return activity.save_instance_state().to_string(),
        ["focus", has_focus] => activity.set_focus(parse(has_focus)),
        ["show-window", width, height] => activity.show_window([parse(width), parse(height)]),
        ["destroy-window"] => activity.destroy_window(),
        ["create-queue"] => activity.create_queue(),
        ["destroy-queue"] => activity.destroy_queue(),
        ["input", ref events @ ..] => {
            queue().send(events.iter().copied().map(input_event).collect());
        }
        ["unfinished-input"] => return queue().unfinished().to_string(),
        ["frame-count"] => return window().frame_count.to_string(),
        ["save-frame", path] => {
            let window = window();
            fs::write(path, &window.frame).expect("there is room for a frame");
            return format!("{} {}", window.frame_size[0], window.frame_size[1]);
        }
        [what] => activity.notify(what),
        _ => refuse(&format!("an activity has no command {words:?}")),
    }
    String::new()
}

/// `key ACTION CODE META`, or `touch ACTION X Y` with an `X Y` for each further finger.
fn input_event(text: &str) -> InputEvent {
    let (kind, rest) = text.split_once(' ').expect("an event has a kind");
    let numbers = numbers(rest);
    let action = numbers[0] as i32;
    match kind {
        "key" => InputEvent {
            action,
            key_code: numbers[1] as i32,
            meta_state: numbers[2] as i32,
            ..InputEvent::default()
        },
        _ => InputEvent {
            action,
            fingers: numbers[1..].as_chunks().0.to_vec(),
            ..InputEvent::default()
        },
    }
}

/// Returns a descriptor, which Java cannot make by itself, or -1.
fn open(path: &str, mode: &str) -> i32 {
    let file = if mode == "r" {
        File::open(path)
    } else {
        File::create(path)
    };
    file.map_or(-1, IntoRawFd::into_raw_fd)
}

fn numbers(text: &str) -> Vec<f32> {
    text.split(' ').map(parse).collect()
}

fn parse<T: FromStr<Err: Debug>>(word: &str) -> T {
    word.parse().expect("the check sends well-formed commands")
}
