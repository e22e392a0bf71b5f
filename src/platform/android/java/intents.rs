//! Starts other apps, to show a web address or a file.

use jni::objects::JObject;
use jni::{Env, jni_sig, jni_str};

use super::{JniResult, SystemError, new_string_array, with_activity};

const ACTION_VIEW: &str = "android.intent.action.VIEW";
/// `Intent.FLAG_GRANT_READ_URI_PERMISSION`.
const GRANT_READ_URI_PERMISSION: i32 = 1;
/// The only column that the media store is asked for.
const ID_COLUMN: i32 = 0;

/// Opens a web address, or a file by its content URI, since a `file:` one is refused.
pub fn view(target: &str) -> Result<(), SystemError> {
    let was_started = with_activity(|env, activity| {
        let uri = if target.starts_with('/') {
            content_uri(env, activity, target)?
        } else {
            Some(parse_uri(env, target)?)
        };
        let Some(uri) = uri else { return Ok(false) };

        start_activity(env, activity, ACTION_VIEW, &uri)?;
        Ok(true)
    });

    match was_started {
        Ok(true) => Ok(()),
        Ok(false) | Err(_) => Err(SystemError::NoViewer),
    }
}

pub fn start_activity(
    env: &mut Env<'_>,
    activity: &JObject<'_>,
    action: &str,
    uri: &JObject<'_>,
) -> JniResult<()> {
    let action = env.new_string(action)?;
    let intent = env.new_object(
        jni_str!("android/content/Intent"),
        jni_sig!("(Ljava/lang/String;Landroid/net/Uri;)V"),
        &[(&action).into(), uri.into()],
    )?;
    call!(
        env,
        &intent,
        "addFlags",
        "(I)Landroid/content/Intent;",
        GRANT_READ_URI_PERMISSION
    );
    call!(
        env,
        activity,
        "startActivity",
        "(Landroid/content/Intent;)V",
        &intent
    )
    .v()
}

pub fn parse_uri<'a>(env: &mut Env<'a>, address: &str) -> JniResult<JObject<'a>> {
    let address = env.new_string(address)?;
    call!(
        env,
        static "android/net/Uri",
        "parse",
        "(Ljava/lang/String;)Landroid/net/Uri;",
        &address
    )
    .l()
}

/// The URI by which other apps can read a file, if the media store knows that.
fn content_uri<'a>(
    env: &mut Env<'a>,
    activity: &JObject<'_>,
    path: &str,
) -> JniResult<Option<JObject<'a>>> {
    let volume = env.new_string("external")?;
    let files_table = call!(
        env,
        static "android/provider/MediaStore$Files",
        "getContentUri",
        "(Ljava/lang/String;)Landroid/net/Uri;",
        &volume
    )
    .l()?;

    let Some(id) = find_file_id(env, activity, &files_table, path)? else {
        return Ok(None);
    };
    let uri = call!(
        env,
        static "android/content/ContentUris",
        "withAppendedId",
        "(Landroid/net/Uri;J)Landroid/net/Uri;",
        &files_table,
        id
    )
    .l()?;
    Ok(Some(uri))
}

fn find_file_id(
    env: &mut Env<'_>,
    activity: &JObject<'_>,
    files_table: &JObject<'_>,
    path: &str,
) -> JniResult<Option<i64>> {
    // The path goes to the media store as an argument, never as part of the query.
    let columns = new_string_array(env, &["_id"])?;
    let selection = env.new_string("_data = ?")?;
    let arguments = new_string_array(env, &[path])?;
    let order = JObject::null();

    let resolver = call!(
        env,
        activity,
        "getContentResolver",
        "()Landroid/content/ContentResolver;"
    )
    .l()?;
    let cursor = call!(
        env,
        &resolver,
        "query",
        "(Landroid/net/Uri;[Ljava/lang/String;Ljava/lang/String;[Ljava/lang/String;Ljava/lang/String;)Landroid/database/Cursor;",
        files_table,
        &columns,
        &selection,
        &arguments,
        &order
    )
    .l()?;

    let has_row = call!(env, &cursor, "moveToFirst", "()Z").z()?;
    let id = if has_row {
        Some(call!(env, &cursor, "getLong", "(I)J", ID_COLUMN).j()?)
    } else {
        None
    };
    call!(env, &cursor, "close", "()V");
    Ok(id)
}
