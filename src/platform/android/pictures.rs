//! Saves pictures where a gallery finds them, which needs no permission.

use std::fmt;
use std::io::Write;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use jni::Env;
use jni::objects::{JObject, JObjectArray};

use super::content::Content;
use super::java::{Java, Result, SystemError, Version};
use super::{activity, intents};
use crate::app::PictureFormat;
use crate::source::write_atomically;

const LONGEST_SCAN: Duration = Duration::from_secs(10);

/// It displays as the place where the user finds it.
pub struct SavedPicture {
    place: String,
    /// By this other apps can read it.
    uri: String,
    format: PictureFormat,
}

impl SavedPicture {
    /// The system chooses the folder. This may block.
    pub fn save(_: &Path, name: &str, format: PictureFormat, bytes: &[u8]) -> Result<Self> {
        let picture = Picture {
            name,
            format,
            bytes,
        };
        activity::with_current(|env, activity| {
            if Version::Android10.is_reached() {
                picture.add_to_media_store(env, activity)
            } else {
                picture.write_to_media_folder(env, activity)
            }
        })
    }

    pub fn share(&self) -> Result<()> {
        let media_type = media_type(self.format);
        activity::with_current(|env, activity| intents::share(env, activity, &self.uri, media_type))
    }
}

impl fmt::Display for SavedPicture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.place)
    }
}

struct Picture<'a> {
    name: &'a str,
    format: PictureFormat,
    bytes: &'a [u8],
}

impl Picture<'_> {
    /// No other app sees it while it is pending, and the system removes one that stays so.
    fn add_to_media_store(
        &self,
        env: &mut Env<'_>,
        activity: &JObject<'_>,
    ) -> Result<SavedPicture> {
        // Galleries cannot show an SVG.
        let (table, folder) = match self.format {
            PictureFormat::Png => ("content://media/external/images/media", "Pictures/erelt"),
            PictureFormat::Svg => ("content://media/external/downloads", "Download/erelt"),
        };
        let row = [
            ("_display_name", self.name),
            ("mime_type", media_type(self.format)),
            ("relative_path", folder),
            ("is_pending", "1"),
        ];
        let content = Content::of(env, activity)?;
        let table = intents::parse_uri(env, table)?;
        let uri = content.insert(env, &table, &row)?;
        content.open(env, &uri, "w")?.write_all(self.bytes)?;
        content.update(env, &uri, &[("is_pending", "0")])?;

        Ok(SavedPicture {
            place: format!("{folder}/{}", self.name),
            uri: env.text_of(&uri)?.unwrap_or_default(),
            format: self.format,
        })
    }

    /// Before Android 10, only the app's own folder for media takes a file without a permission.
    fn write_to_media_folder(
        &self,
        env: &mut Env<'_>,
        activity: &JObject<'_>,
    ) -> Result<SavedPicture> {
        let folders = env.get(
            activity,
            "android/content/Context.getExternalMediaDirs()[Ljava/io/File;",
        )?;
        let folder = env
            .cast_local::<JObjectArray<'_>>(folders)?
            .get_element(env, 0)?;
        let folder = env.text_of(&folder)?.ok_or(SystemError::NoAnswer)?;
        let path = format!("{folder}/{}", self.name);
        write_atomically(Path::new(&path), |file| file.write_all(self.bytes))?;

        Ok(SavedPicture {
            uri: scan(env, activity, &path)?,
            place: path,
            format: self.format,
        })
    }
}

/// Tells the media store of a file, and waits for the URI that it gets.
fn scan(env: &mut Env<'_>, activity: &JObject<'_>, path: &str) -> Result<String> {
    let (answer, waiting) = mpsc::channel();
    let interface = "android/media/MediaScannerConnection$OnScanCompletedListener";
    let listener = env.listener(&[interface], move |env, arguments| {
        let uri = arguments.get_element(env, 1)?;
        _ = answer.send(env.text_of(&uri)?);
        Ok(JObject::null())
    })?;

    let paths = env.strings(&[path])?;
    let types_by_name = JObject::null();
    let scan = "android/media/MediaScannerConnection.scanFile(Landroid/content/Context;[Ljava/lang/String;[Ljava/lang/String;Landroid/media/MediaScannerConnection$OnScanCompletedListener;)V";
    env.call_static(
        scan,
        &[activity, &paths, &types_by_name, &listener].map(Into::into),
    )?;
    let uri = waiting.recv_timeout(LONGEST_SCAN).ok().flatten();
    uri.ok_or(SystemError::NoAnswer)
}

fn media_type(format: PictureFormat) -> &'static str {
    match format {
        PictureFormat::Png => "image/png",
        PictureFormat::Svg => "image/svg+xml",
    }
}
