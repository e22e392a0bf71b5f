//! Reads and writes what content providers hold: other apps' files, and the media store.

use std::fs::File;
use std::os::fd::FromRawFd;

use jni::Env;
use jni::objects::JObject;

use super::java::{Java, Result, SystemError};

/// A `ContentResolver`.
pub struct Content<'a>(JObject<'a>);

impl<'a> Content<'a> {
    pub fn of(env: &mut Env<'a>, context: &JObject<'_>) -> Result<Self> {
        let get = "android/content/Context.getContentResolver()Landroid/content/ContentResolver;";
        Ok(Self(env.get(context, get)?))
    }

    /// One column of the first row, or of the row for the file at `path`.
    pub fn first(
        &self,
        env: &mut Env<'_>,
        uri: &JObject<'_>,
        column: &str,
        path: Option<&str>,
    ) -> Result<Option<String>> {
        let columns = env.strings(&[column])?;
        // The path goes to the provider as an argument, never as part of the query.
        let (selection, arguments) = match path {
            Some(path) => (env.new_string("_data = ?")?.into(), env.strings(&[path])?),
            None => (JObject::null(), JObject::null()),
        };
        let order = JObject::null();
        let query = "android/content/ContentResolver.query(Landroid/net/Uri;[Ljava/lang/String;Ljava/lang/String;[Ljava/lang/String;Ljava/lang/String;)Landroid/database/Cursor;";
        let with = [uri, &columns, &selection, &arguments, &order].map(Into::into);
        let cursor = env.call(&self.0, query, &with)?.l()?;
        if cursor.is_null() {
            return Ok(None);
        }

        let value = read_first(env, &cursor, column);
        env.call(&cursor, "android/database/Cursor.close()V", &[])?;
        value
    }

    /// The mode is `r` or `w`.
    #[allow(unsafe_code)]
    pub fn open(&self, env: &mut Env<'_>, uri: &JObject<'_>, mode: &str) -> Result<File> {
        let mode = env.new_string(mode)?;
        let open = "android/content/ContentResolver.openFileDescriptor(Landroid/net/Uri;Ljava/lang/String;)Landroid/os/ParcelFileDescriptor;";
        let parcel = env
            .call(&self.0, open, &[uri.into(), (&mode).into()])?
            .l()?;
        if parcel.is_null() {
            return Err(SystemError::NoAnswer);
        }
        let descriptor = env
            .call(&parcel, "android/os/ParcelFileDescriptor.detachFd()I", &[])?
            .i()?;
        // SAFETY: `detachFd` hands over an open descriptor, which Java then no longer closes.
        Ok(unsafe { File::from_raw_fd(descriptor) })
    }

    /// Adds a row to a table, and returns its URI.
    pub fn insert(
        &self,
        env: &mut Env<'a>,
        table: &JObject<'_>,
        row: &[(&str, &str)],
    ) -> Result<JObject<'a>> {
        let values = values_of(env, row)?;
        let insert = "android/content/ContentResolver.insert(Landroid/net/Uri;Landroid/content/ContentValues;)Landroid/net/Uri;";
        let uri = env
            .call(&self.0, insert, &[table.into(), (&values).into()])?
            .l()?;
        if uri.is_null() {
            return Err(SystemError::NoAnswer);
        }
        Ok(uri)
    }

    pub fn update(
        &self,
        env: &mut Env<'_>,
        uri: &JObject<'_>,
        changes: &[(&str, &str)],
    ) -> Result<()> {
        let values = values_of(env, changes)?;
        let all = JObject::null();
        let update = "android/content/ContentResolver.update(Landroid/net/Uri;Landroid/content/ContentValues;Ljava/lang/String;[Ljava/lang/String;)I";
        env.call(&self.0, update, &[uri, &values, &all, &all].map(Into::into))?;
        Ok(())
    }
}

/// A provider may answer with other columns than were asked for.
fn read_first(env: &mut Env<'_>, cursor: &JObject<'_>, column: &str) -> Result<Option<String>> {
    let column = env.new_string(column)?;
    let find = "android/database/Cursor.getColumnIndex(Ljava/lang/String;)I";
    let index = env.call(cursor, find, &[(&column).into()])?.i()?;
    if index < 0
        || !env
            .call(cursor, "android/database/Cursor.moveToFirst()Z", &[])?
            .z()?
    {
        return Ok(None);
    }
    let get = "android/database/Cursor.getString(I)Ljava/lang/String;";
    let value = env.call(cursor, get, &[index.into()])?.l()?;
    env.text_of(&value)
}

fn values_of<'a>(env: &mut Env<'a>, row: &[(&str, &str)]) -> Result<JObject<'a>> {
    let values = env.construct("android/content/ContentValues.<init>()V", &[])?;
    for (column, value) in row {
        let column = env.new_string(column)?;
        let value = env.new_string(value)?;
        let put = "android/content/ContentValues.put(Ljava/lang/String;Ljava/lang/String;)V";
        env.call(&values, put, &[(&column).into(), (&value).into()])?;
    }
    Ok(values)
}
