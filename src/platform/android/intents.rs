//! Starts other apps, to show a web address or a file, or to take a picture.

use jni::Env;
use jni::objects::JObject;

use super::content::Content;
use super::java::{Java, Result, SystemError};

pub const ACTION_VIEW: &str = "android.intent.action.VIEW";
const ACTION_SEND: &str = "android.intent.action.SEND";
const EXTRA_STREAM: &str = "android.intent.extra.STREAM";
/// `Intent.FLAG_GRANT_READ_URI_PERMISSION`.
const GRANT_READ: i32 = 1;

/// Opens a web address, or a file by its content URI, since a `file:` one is refused.
pub fn view(env: &mut Env<'_>, activity: &JObject<'_>, target: &str) -> Result<()> {
    let uri = if target.starts_with('/') {
        content_uri(env, activity, target)?
    } else {
        parse_uri(env, target)?
    };
    let intent = new(env, ACTION_VIEW, &uri)?;
    grant_reading(env, &intent)?;
    start(env, activity, &intent).map_err(|_| SystemError::NoViewer)
}

/// Lets the user choose an app to send this to.
pub fn share(env: &mut Env<'_>, activity: &JObject<'_>, uri: &str, media_type: &str) -> Result<()> {
    let intent = new(env, ACTION_SEND, &JObject::null())?;
    let media_type = env.new_string(media_type)?;
    let set_type = "android/content/Intent.setType(Ljava/lang/String;)Landroid/content/Intent;";
    env.call(&intent, set_type, &[(&media_type).into()])?;

    let key = env.new_string(EXTRA_STREAM)?;
    let uri = parse_uri(env, uri)?;
    let put = "android/content/Intent.putExtra(Ljava/lang/String;Landroid/os/Parcelable;)Landroid/content/Intent;";
    env.call(&intent, put, &[(&key).into(), (&uri).into()])?;
    grant_reading(env, &intent)?;

    let create = "android/content/Intent.createChooser(Landroid/content/Intent;Ljava/lang/CharSequence;)Landroid/content/Intent;";
    let no_title = JObject::null();
    let chooser = env.call_static(create, &[(&intent).into(), (&no_title).into()])?;
    start(env, activity, &chooser.l()?)
}

pub fn new<'a>(env: &mut Env<'a>, action: &str, uri: &JObject<'_>) -> Result<JObject<'a>> {
    let action = env.new_string(action)?;
    let constructor = "android/content/Intent.<init>(Ljava/lang/String;Landroid/net/Uri;)V";
    env.construct(constructor, &[(&action).into(), uri.into()])
}

pub fn start(env: &mut Env<'_>, activity: &JObject<'_>, intent: &JObject<'_>) -> Result<()> {
    let start = "android/content/Context.startActivity(Landroid/content/Intent;)V";
    env.call(activity, start, &[intent.into()])?;
    Ok(())
}

pub fn parse_uri<'a>(env: &mut Env<'a>, address: &str) -> Result<JObject<'a>> {
    let address = env.new_string(address)?;
    let parse = "android/net/Uri.parse(Ljava/lang/String;)Landroid/net/Uri;";
    Ok(env.call_static(parse, &[(&address).into()])?.l()?)
}

fn grant_reading(env: &mut Env<'_>, intent: &JObject<'_>) -> Result<()> {
    let add = "android/content/Intent.addFlags(I)Landroid/content/Intent;";
    env.call(intent, add, &[GRANT_READ.into()])?;
    Ok(())
}

/// The URI by which other apps can read a file, if the media store knows that.
fn content_uri<'a>(env: &mut Env<'a>, activity: &JObject<'_>, path: &str) -> Result<JObject<'a>> {
    let table = parse_uri(env, "content://media/external/file")?;
    let id = Content::of(env, activity)?.first(env, &table, "_id", Some(path))?;
    let id = id.ok_or(SystemError::NoViewer)?;
    parse_uri(env, &format!("content://media/external/file/{id}"))
}
