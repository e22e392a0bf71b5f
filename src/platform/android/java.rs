//! Calls Android's Java classes through JNI. Every call of ours goes through [`Java`].
//!
//! A member is named in one string, as the JVM writes it: `android/view/View.requestFocus()Z` is a
//! method that takes nothing and returns a boolean, and `android/graphics/Insets.left:I` a field.
//! `cargo xtask android check` finds these strings and compares them with Android's declarations.
//! A result is unwrapped by the same letters: `.l()` for an object, `.i()` for an int, `.j()` for a
//! long, `.f()` for a float and `.z()` for a boolean.

use std::io;
use std::sync::OnceLock;

use jni::objects::{JObject, JObjectArray, JString};
use jni::refs::LoaderContext;
use jni::signature::{RuntimeFieldSignature, RuntimeMethodSignature};
use jni::strings::JNIString;
use jni::{Env, JValue, JValueOwned, JavaVM};
use jni_min_helper::DynamicProxy;
use winit::platform::android::activity::AndroidApp;

use crate::os::describe_io_error;

pub type Result<T> = std::result::Result<T, SystemError>;

#[derive(Debug, thiserror::Error)]
pub enum SystemError {
    #[error("the app is not on screen")]
    NoActivity,
    #[error("{0}")]
    Thrown(String),
    #[error(transparent)]
    Jni(jni::errors::Error),
    #[error("{}", describe_io_error(.0))]
    File(#[from] io::Error),
    #[error("the system did not answer")]
    NoAnswer,
    #[error("No app here opens that")]
    NoViewer,
}

impl From<jni::errors::Error> for SystemError {
    /// An exception's message says what happened, and its stack would only be in the way.
    fn from(error: jni::errors::Error) -> Self {
        match error {
            jni::errors::Error::CaughtJavaException { name, msg, .. } => {
                Self::Thrown(if msg.is_empty() { name } else { msg })
            }
            other => Self::Jni(other),
        }
    }
}

/// The versions of Android at which something changed, as API levels.
#[derive(Clone, Copy)]
pub enum Version {
    Android10 = 29,
    Android11 = 30,
    Android13 = 33,
}

impl Version {
    pub fn is_reached(self) -> bool {
        AndroidApp::sdk_version() >= self as i32
    }
}

/// Attaches this thread to the Java machine for the work.
pub fn with_java<T>(work: impl FnOnce(&mut Env<'_>) -> Result<T>) -> Result<T> {
    JavaVM::singleton()?.attach_current_thread(work)
}

/// For work whose failure the user can do nothing about.
pub fn log_failure<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| log::warn!("{error}")).ok()
}

/// An exception comes back as an error, and is no longer pending.
pub trait Java<'a> {
    fn call(
        &mut self,
        object: &JObject<'_>,
        method: &str,
        with: &[JValue<'_>],
    ) -> Result<JValueOwned<'a>>;

    fn call_static(&mut self, method: &str, with: &[JValue<'_>]) -> Result<JValueOwned<'a>>;

    fn construct(&mut self, constructor: &str, with: &[JValue<'_>]) -> Result<JObject<'a>>;

    fn field(&mut self, object: &JObject<'_>, field: &str) -> Result<JValueOwned<'a>>;

    /// Calls a method that takes nothing and returns an object.
    fn get(&mut self, object: &JObject<'_>, method: &str) -> Result<JObject<'a>> {
        Ok(self.call(object, method, &[])?.l()?)
    }

    /// The text of any object, such as a `CharSequence`. Null has none.
    fn text_of(&mut self, object: &JObject<'_>) -> Result<Option<String>>;

    fn strings(&mut self, texts: &[&str]) -> Result<JObject<'a>>;

    /// One of the system's managers, by its name in `Context`.
    fn service(&mut self, context: &JObject<'_>, name: &str) -> Result<JObject<'a>>;

    /// Makes an object that has these interfaces, and answers a call of any of their methods by its
    /// arguments. It answers for as long as it is kept.
    fn listener<F>(&mut self, interfaces: &[&str], answer: F) -> Result<DynamicProxy>
    where
        F: for<'f> Fn(&mut Env<'f>, &JObjectArray<'f>) -> Result<JObject<'f>>
            + Send
            + Sync
            + 'static;
}

impl<'a> Java<'a> for Env<'a> {
    fn call(
        &mut self,
        object: &JObject<'_>,
        method: &str,
        with: &[JValue<'_>],
    ) -> Result<JValueOwned<'a>> {
        let method = Member::parse(method);
        let signature = RuntimeMethodSignature::from_str(method.signature)?;
        let outcome = self.call_method(object, method.name, signature.method_signature(), with);
        self.exception_catch()?;
        Ok(outcome?)
    }

    fn call_static(&mut self, method: &str, with: &[JValue<'_>]) -> Result<JValueOwned<'a>> {
        let Member {
            class,
            name,
            signature,
        } = Member::parse(method);
        let signature = RuntimeMethodSignature::from_str(signature)?;
        let outcome = self.call_static_method(class, name, signature.method_signature(), with);
        self.exception_catch()?;
        Ok(outcome?)
    }

    fn construct(&mut self, constructor: &str, with: &[JValue<'_>]) -> Result<JObject<'a>> {
        let constructor = Member::parse(constructor);
        let signature = RuntimeMethodSignature::from_str(constructor.signature)?;
        let outcome = self.new_object(constructor.class, signature.method_signature(), with);
        self.exception_catch()?;
        Ok(outcome?)
    }

    fn field(&mut self, object: &JObject<'_>, field: &str) -> Result<JValueOwned<'a>> {
        let field = Member::parse(field);
        let signature = RuntimeFieldSignature::from_str(field.signature)?;
        let outcome = self.get_field(object, field.name, signature.field_signature());
        self.exception_catch()?;
        Ok(outcome?)
    }

    fn text_of(&mut self, object: &JObject<'_>) -> Result<Option<String>> {
        if object.is_null() {
            return Ok(None);
        }
        let text = self.get(object, "java/lang/Object.toString()Ljava/lang/String;")?;
        Ok(Some(
            self.cast_local::<JString<'_>>(text)?.try_to_string(self)?,
        ))
    }

    fn strings(&mut self, texts: &[&str]) -> Result<JObject<'a>> {
        let array = JObjectArray::<JString<'_>>::new(self, texts.len(), JString::null())?;
        for (index, text) in texts.iter().enumerate() {
            let text = self.new_string(text)?;
            array.set_element(self, index, &text)?;
        }
        Ok(array.into())
    }

    fn service(&mut self, context: &JObject<'_>, name: &str) -> Result<JObject<'a>> {
        let name = self.new_string(name)?;
        let get = "android/content/Context.getSystemService(Ljava/lang/String;)Ljava/lang/Object;";
        Ok(self.call(context, get, &[(&name).into()])?.l()?)
    }

    fn listener<F>(&mut self, interfaces: &[&str], answer: F) -> Result<DynamicProxy>
    where
        F: for<'f> Fn(&mut Env<'f>, &JObjectArray<'f>) -> Result<JObject<'f>>
            + Send
            + Sync
            + 'static,
    {
        let interfaces: Vec<JNIString> = interfaces.iter().map(JNIString::new).collect();
        let listener = DynamicProxy::build(
            self,
            &LoaderContext::None,
            interfaces,
            move |env, _, arguments| {
                // An error would become an exception in the system's own code.
                Ok(log_failure(answer(env, &arguments)).unwrap_or_default())
            },
        );
        self.exception_catch()?;
        Ok(listener?)
    }
}

/// A listener for the views of every activity. One that has been dropped answers with null, and a
/// view that is on its way out would crash on that.
pub struct LastingListener(OnceLock<DynamicProxy>);

impl LastingListener {
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// It is made on first use.
    pub fn get(
        &self,
        env: &mut Env<'_>,
        interfaces: &[&str],
        answer: Answer,
    ) -> Result<&JObject<'static>> {
        if let Some(listener) = self.0.get() {
            return Ok(listener);
        }
        let listener = env.listener(interfaces, answer)?;
        Ok(self.0.get_or_init(|| listener))
    }
}

type Answer = for<'f> fn(&mut Env<'f>, &JObjectArray<'f>) -> Result<JObject<'f>>;

struct Member<'a> {
    class: JNIString,
    name: JNIString,
    signature: &'a str,
}

impl<'a> Member<'a> {
    /// What is malformed here, JNI refuses.
    fn parse(member: &'a str) -> Self {
        let (class, rest) = member.split_once('.').unwrap_or_default();
        let (name, signature) = rest.split_at(rest.find(['(', ':']).unwrap_or(0));
        Self {
            class: JNIString::new(class),
            name: JNIString::new(name),
            signature: signature.trim_start_matches(':'),
        }
    }
}
