//! Checks and asks for the permissions to read files and music, which differ between versions of
//! Android.

use jni::Env;
use jni::objects::JObject;
use winit::platform::android::activity::AndroidApp;

use super::intents::{parse_uri, start_activity};
use super::{JniResult, SystemError, new_string_array, read_string, with_activity};
use crate::app::Permission;

/// API levels.
const ANDROID_11: i32 = 30;
const ANDROID_13: i32 = 33;

const READ_STORAGE: &str = "android.permission.READ_EXTERNAL_STORAGE";
const WRITE_STORAGE: &str = "android.permission.WRITE_EXTERNAL_STORAGE";
const READ_AUDIO: &str = "android.permission.READ_MEDIA_AUDIO";
const ALL_FILES_SETTINGS: &str = "android.settings.MANAGE_APP_ALL_FILES_ACCESS_PERMISSION";

/// `PackageManager.PERMISSION_GRANTED`.
const PERMISSION_GRANTED: i32 = 0;
/// Any number will do, as a NativeActivity does not hear the answer.
const REQUEST_CODE: i32 = 1;

/// Where the user grants a permission.
enum Prompt {
    /// A dialog for these permissions of Android's. The first of them tells whether it was granted.
    Dialog(&'static [&'static str]),
    /// The page of the settings for access to all files.
    AllFilesSettings,
}

impl Prompt {
    fn of(permission: Permission) -> Self {
        match (permission, AndroidApp::sdk_version()) {
            (Permission::Files, ANDROID_11..) => Self::AllFilesSettings,
            (Permission::Files, _) => Self::Dialog(&[WRITE_STORAGE, READ_STORAGE]),
            (Permission::Music, ANDROID_13..) => Self::Dialog(&[READ_AUDIO]),
            (Permission::Music, _) => Self::Dialog(&[READ_STORAGE]),
        }
    }
}

pub fn request_permission(permission: Permission) -> Result<(), SystemError> {
    with_activity(|env, activity| match Prompt::of(permission) {
        Prompt::Dialog(names) => show_dialog(env, activity, names),
        Prompt::AllFilesSettings => show_all_files_settings(env, activity),
    })
}

pub fn is_granted(
    env: &mut Env<'_>,
    activity: &JObject<'_>,
    permission: Permission,
) -> JniResult<bool> {
    match Prompt::of(permission) {
        Prompt::Dialog(names) => {
            let name = env.new_string(names[0])?;
            let status = call!(
                env,
                activity,
                "checkSelfPermission",
                "(Ljava/lang/String;)I",
                &name
            );
            Ok(status.i()? == PERMISSION_GRANTED)
        }
        Prompt::AllFilesSettings => {
            call!(env, static "android/os/Environment", "isExternalStorageManager", "()Z").z()
        }
    }
}

fn show_dialog(env: &mut Env<'_>, activity: &JObject<'_>, names: &[&str]) -> JniResult<()> {
    let names = new_string_array(env, names)?;
    call!(
        env,
        activity,
        "requestPermissions",
        "([Ljava/lang/String;I)V",
        &names,
        REQUEST_CODE
    )
    .v()
}

fn show_all_files_settings(env: &mut Env<'_>, activity: &JObject<'_>) -> JniResult<()> {
    let package = call!(env, activity, "getPackageName", "()Ljava/lang/String;").l()?;
    let address = format!("package:{}", read_string(env, package)?);
    let uri = parse_uri(env, &address)?;
    start_activity(env, activity, ALL_FILES_SETTINGS, &uri)
}
