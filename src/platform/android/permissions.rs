//! Checks and asks for the permissions to read files and music, which differ between versions of
//! Android. For the UI thread only.
//!
//! A NativeActivity does not hear the answer to a request. The system's dialog pauses it, so the
//! answer is looked for when it resumes.

use std::cell::Cell;

use jni::Env;
use jni::objects::JObject;

use super::java::{Java, Result, Version};
use super::{intents, mailbox};
use crate::app::{Permission, PhoneEvent, Refusal};

const READ_STORAGE: &str = "android.permission.READ_EXTERNAL_STORAGE";
const WRITE_STORAGE: &str = "android.permission.WRITE_EXTERNAL_STORAGE";
const READ_AUDIO: &str = "android.permission.READ_MEDIA_AUDIO";
const ALL_FILES_OF_APP: &str = "android.settings.MANAGE_APP_ALL_FILES_ACCESS_PERMISSION";
const ALL_FILES_OF_ALL_APPS: &str = "android.settings.MANAGE_ALL_FILES_ACCESS_PERMISSION";
const APP_SETTINGS: &str = "android.settings.APPLICATION_DETAILS_SETTINGS";

/// `PackageManager.PERMISSION_GRANTED`.
const PERMISSION_GRANTED: i32 = 0;
/// Any number will do, as no answer comes.
const REQUEST_CODE: i32 = 1;

thread_local! {
    static REQUESTED: Cell<Option<Permission>> = const { Cell::new(None) };
}

/// Where the user grants a permission.
enum Prompt {
    /// A dialog for these permissions of Android's. The first of them tells whether it was granted.
    Dialog(&'static [&'static str]),
    /// The page of the settings for access to all files.
    AllFilesSettings,
}

impl Prompt {
    fn of(permission: Permission) -> Self {
        match permission {
            Permission::Files if Version::Android11.is_reached() => Self::AllFilesSettings,
            Permission::Files => Self::Dialog(&[WRITE_STORAGE, READ_STORAGE]),
            Permission::Music if Version::Android13.is_reached() => Self::Dialog(&[READ_AUDIO]),
            Permission::Music => Self::Dialog(&[READ_STORAGE]),
        }
    }
}

/// Whoever may read all files may read the music among them.
pub fn granted(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<Vec<Permission>> {
    Ok(if is_granted(env, activity, Permission::Files)? {
        vec![Permission::Files, Permission::Music]
    } else if is_granted(env, activity, Permission::Music)? {
        vec![Permission::Music]
    } else {
        Vec::new()
    })
}

pub fn request(env: &mut Env<'_>, activity: &JObject<'_>, permission: Permission) -> Result<()> {
    REQUESTED.set(Some(permission));
    match Prompt::of(permission) {
        Prompt::Dialog(names) => {
            let names = env.strings(names)?;
            let request = "android/app/Activity.requestPermissions([Ljava/lang/String;I)V";
            env.call(activity, request, &[(&names).into(), REQUEST_CODE.into()])?;
            Ok(())
        }
        // Some makers leave out the page for one app.
        Prompt::AllFilesSettings => show_settings(env, activity, ALL_FILES_OF_APP).or_else(|_| {
            let intent = intents::new(env, ALL_FILES_OF_ALL_APPS, &JObject::null())?;
            intents::start(env, activity, &intent)
        }),
    }
}

pub fn show_app_settings(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    show_settings(env, activity, APP_SETTINGS)
}

/// Tells the app if the last request has come to nothing.
pub fn report_refusal(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let Some(permission) = REQUESTED.take() else {
        return Ok(());
    };
    if granted(env, activity)?.contains(&permission) {
        return Ok(());
    }

    let will_ask_again = match Prompt::of(permission) {
        Prompt::AllFilesSettings => true,
        Prompt::Dialog(names) => {
            let name = env.new_string(names[0])?;
            let ask =
                "android/app/Activity.shouldShowRequestPermissionRationale(Ljava/lang/String;)Z";
            env.call(activity, ask, &[(&name).into()])?.z()?
        }
    };
    let refusal = if will_ask_again {
        Refusal::ThisTime
    } else {
        Refusal::ForGood
    };
    mailbox::tell(PhoneEvent::Refused(refusal));
    Ok(())
}

fn is_granted(env: &mut Env<'_>, activity: &JObject<'_>, permission: Permission) -> Result<bool> {
    match Prompt::of(permission) {
        Prompt::Dialog(names) => {
            let name = env.new_string(names[0])?;
            let check = "android/content/Context.checkSelfPermission(Ljava/lang/String;)I";
            Ok(env.call(activity, check, &[(&name).into()])?.i()? == PERMISSION_GRANTED)
        }
        Prompt::AllFilesSettings => {
            let check = "android/os/Environment.isExternalStorageManager()Z";
            Ok(env.call_static(check, &[])?.z()?)
        }
    }
}

/// Shows one of the system's pages about this app.
fn show_settings(env: &mut Env<'_>, activity: &JObject<'_>, page: &str) -> Result<()> {
    let package = env.get(
        activity,
        "android/content/Context.getPackageName()Ljava/lang/String;",
    )?;
    let package = env.text_of(&package)?.unwrap_or_default();
    let uri = intents::parse_uri(env, &format!("package:{package}"))?;
    let intent = intents::new(env, page, &uri)?;
    intents::start(env, activity, &intent)
}
