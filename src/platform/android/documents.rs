//! Opens the file that another app has sent with "Open with".
//!
//! Such a file can be read only for as long as the activity lasts, so the app opens a copy, which
//! is still there for the recent places and the next start.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::SystemTime;

use jni::Env;
use jni::objects::JObject;

use super::activity;
use super::content::Content;
use super::intents::ACTION_VIEW;
use super::java::{Java, Result, SystemError};
use super::mailbox;
use crate::app::Event;
use crate::os::ShowPath;
use crate::platform::Storage;
use crate::platform::received::{keep_copy, remove_unused};
use crate::source::{RECEIVED_FOLDER, Source};

/// `Intent.FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY`: the intent is an old one, from the recent apps.
const FROM_HISTORY: i32 = 0x0010_0000;

/// Does nothing if the activity was started in another way.
pub fn open_sent_file(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let intent = env.get(
        activity,
        "android/app/Activity.getIntent()Landroid/content/Intent;",
    )?;
    let action = env.get(
        &intent,
        "android/content/Intent.getAction()Ljava/lang/String;",
    )?;
    let flags = env
        .call(&intent, "android/content/Intent.getFlags()I", &[])?
        .i()?;
    let uri = env.get(&intent, "android/content/Intent.getData()Landroid/net/Uri;")?;
    let is_view = env.text_of(&action)?.as_deref() == Some(ACTION_VIEW);
    if !is_view || flags & FROM_HISTORY != 0 || uri.is_null() {
        return Ok(());
    }

    // The provider may have to download it first.
    let address = env.text_of(&uri)?.unwrap_or_default();
    let uri = env.new_global_ref(uri)?;
    thread::spawn(move || {
        let event = match activity::with_current(|env, activity| copy(env, activity, &uri)) {
            Ok(path) => Event::Open(Source::Path(path).into()),
            Err(error) => Event::Alert {
                title: "The file cannot be opened".to_owned(),
                lines: vec![error.to_string(), format!("It was sent as {address}")],
            },
        };
        mailbox::send(event);
    });
    Ok(())
}

/// Clears away, in the background, the copies that the user has no way back to.
pub fn tidy_up(own_folder: PathBuf) {
    thread::spawn(move || {
        let mut warnings = Vec::new();
        let memory = Storage::inside(&own_folder).memory(&mut warnings);
        let copies = own_folder.join(RECEIVED_FOLDER);
        if warnings.is_empty()
            && let Err(error) = remove_unused(&copies, &memory, SystemTime::now())
        {
            log::warn!("{}: {error}", copies.shown());
        }
    });
}

fn copy(env: &mut Env<'_>, activity: &JObject<'_>, uri: &JObject<'_>) -> Result<PathBuf> {
    let content = Content::of(env, activity)?;
    let file = content.open(env, uri, "r")?;
    let name = match content.first(env, uri, "_display_name", None) {
        Ok(Some(name)) => name,
        Ok(None) | Err(_) => {
            let last = env.get(
                uri,
                "android/net/Uri.getLastPathSegment()Ljava/lang/String;",
            )?;
            env.text_of(&last)?.unwrap_or_default()
        }
    };

    let own_folder = env.get(
        activity,
        "android/content/Context.getFilesDir()Ljava/io/File;",
    )?;
    let own_folder = env.text_of(&own_folder)?.ok_or(SystemError::NoAnswer)?;
    let folder = Path::new(&own_folder).join(RECEIVED_FOLDER);
    Ok(keep_copy(&folder, &name, file)?)
}
