//! The system's clipboard. For the UI thread only, as before Android 9 no other can connect to it.

use jni::Env;
use jni::objects::JObject;

use super::java::{Java, Result, Version};
use super::mailbox;
use crate::app::Event;

pub fn copy(env: &mut Env<'_>, activity: &JObject<'_>, text: &str) -> Result<()> {
    let label = env.new_string("erelt")?;
    let text = env.new_string(text)?;
    let new = "android/content/ClipData.newPlainText(Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Landroid/content/ClipData;";
    let clip = env
        .call_static(new, &[(&label).into(), (&text).into()])?
        .l()?;

    let clipboard = env.service(activity, "clipboard")?;
    let set = "android/content/ClipboardManager.setPrimaryClip(Landroid/content/ClipData;)V";
    env.call(&clipboard, set, &[(&clip).into()])?;
    // Later versions say so themselves.
    if !Version::Android13.is_reached() {
        mailbox::say("Copied");
    }
    Ok(())
}

pub fn paste(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let clipboard = env.service(activity, "clipboard")?;
    let clip = env.get(
        &clipboard,
        "android/content/ClipboardManager.getPrimaryClip()Landroid/content/ClipData;",
    )?;
    if clip.is_null() {
        mailbox::say("There is nothing to paste");
        return Ok(());
    }

    let item_at = "android/content/ClipData.getItemAt(I)Landroid/content/ClipData$Item;";
    let item = env.call(&clip, item_at, &[0.into()])?.l()?;
    let as_text = "android/content/ClipData$Item.coerceToText(Landroid/content/Context;)Ljava/lang/CharSequence;";
    let text = env.call(&item, as_text, &[activity.into()])?.l()?;
    let text = env.text_of(&text)?.unwrap_or_default();
    mailbox::send(Event::Text(text));
    Ok(())
}
