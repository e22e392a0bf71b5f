//! Text input. A soft keyboard talks only to a Java view, so an `EditText` that is never drawn
//! mirrors the app's open field. For the UI thread only.
//!
//! Both sides edit: the keyboard types and composes, and the app pastes, clears and moves the
//! caret. Each sends the other all of its state. The app numbers what it sends, and ignores what
//! the keyboard made of an earlier revision.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use jni::Env;
use jni::objects::JObject;

use super::activity::{self, Kept};
use super::java::{Java, LastingListener, Result};
use super::mailbox::{self, Letter, Revision};
use crate::app::{Event, FieldState};
use crate::input::{Chord, Key};

/// `InputType.TYPE_CLASS_TEXT`, which is one line.
const PLAIN_TEXT: i32 = 1;
/// `EditorInfo.IME_ACTION_GO`, `IME_FLAG_NO_FULLSCREEN` and `IME_FLAG_NO_EXTRACT_UI`. Without the
/// flags, the keyboard would cover a phone on its side with a field of its own.
const IME_OPTIONS: i32 = 2 | 0x0200_0000 | 0x1000_0000;
/// `View.IMPORTANT_FOR_ACCESSIBILITY_NO`, and `IMPORTANT_FOR_AUTOFILL_NO`.
const NOT_IMPORTANT: i32 = 2;
/// `Spanned.SPAN_INCLUSIVE_INCLUSIVE`: a span that covers the text whatever becomes of that.
const WHOLE_TEXT: i32 = 0x12;

thread_local! {
    static EDITOR: RefCell<Option<Rc<Editor>>> = const { RefCell::new(None) };
    static REVISION: Cell<Revision> = Cell::default();
    static IS_REPORT_DUE: Cell<bool> = const { Cell::new(false) };
}

struct Editor {
    view: Kept,
    /// The view's `Editable`, which stays the same object.
    text: Kept,
}

/// For when its activity has gone.
pub fn forget_editor() {
    EDITOR.set(None);
    IS_REPORT_DUE.set(false);
}

/// Makes the keyboard's text the same as the app's.
pub fn mirror(
    env: &mut Env<'_>,
    activity: &JObject<'_>,
    revision: Revision,
    field: &FieldState,
) -> Result<()> {
    let editor = Editor::of(env, activity)?;
    REVISION.set(revision);
    let old = editor.state(env)?;
    let end_composing = "android/view/inputmethod/BaseInputConnection.removeComposingSpans(Landroid/text/Spannable;)V";
    env.call_static(end_composing, &[editor.text.as_obj().into()])?;

    if old.text != field.text {
        let length = editor.length(env)?;
        let text = env.new_string(&field.text)?;
        let replace =
            "android/text/Editable.replace(IILjava/lang/CharSequence;)Landroid/text/Editable;";
        env.call(
            &editor.text,
            replace,
            &[0.into(), length.into(), (&text).into()],
        )?;
    }
    let selection =
        [field.anchor, field.caret].map(|offset| java_offset(&field.text, offset).into());
    env.call(
        &editor.view,
        "android/widget/EditText.setSelection(II)V",
        &selection,
    )?;

    // A keyboard remembers the word that it was at, and would put it back.
    if old.text != field.text || !old.composing.is_empty() {
        let manager = env.service(activity, "input_method")?;
        let restart =
            "android/view/inputmethod/InputMethodManager.restartInput(Landroid/view/View;)V";
        env.call(&manager, restart, &[editor.view.as_obj().into()])?;
    }
    Ok(())
}

pub fn show(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let editor = Editor::of(env, activity)?;
    set_focusable(env, &editor.view, true)?;
    env.call(&editor.view, "android/view/View.requestFocus()Z", &[])?;

    let manager = env.service(activity, "input_method")?;
    let show = "android/view/inputmethod/InputMethodManager.showSoftInput(Landroid/view/View;I)Z";
    env.call(&manager, show, &[editor.view.as_obj().into(), 0.into()])?;
    Ok(())
}

pub fn hide(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
    let editor = Editor::of(env, activity)?;
    let token = env.get(
        &editor.view,
        "android/view/View.getWindowToken()Landroid/os/IBinder;",
    )?;
    let manager = env.service(activity, "input_method")?;
    let hide = "android/view/inputmethod/InputMethodManager.hideSoftInputFromWindow(Landroid/os/IBinder;I)Z";
    env.call(&manager, hide, &[(&token).into(), 0.into()])?;
    // With the focus it would bring the keyboard back, and take the keys of a real one.
    set_focusable(env, &editor.view, false)
}

impl Editor {
    /// The activity's editor, which is made on first use.
    fn of(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<Rc<Self>> {
        if let Some(editor) = EDITOR.with_borrow(Clone::clone) {
            return Ok(editor);
        }
        let editor = Rc::new(Self::add_to(env, activity)?);
        EDITOR.set(Some(editor.clone()));
        Ok(editor)
    }

    fn add_to(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<Self> {
        let view = env.construct(
            "android/widget/EditText.<init>(Landroid/content/Context;)V",
            &[activity.into()],
        )?;
        for (setter, value) in [
            ("android/widget/TextView.setInputType(I)V", PLAIN_TEXT),
            ("android/widget/TextView.setImeOptions(I)V", IME_OPTIONS),
            (
                "android/view/View.setImportantForAccessibility(I)V",
                NOT_IMPORTANT,
            ),
            (
                "android/view/View.setImportantForAutofill(I)V",
                NOT_IMPORTANT,
            ),
        ] {
            env.call(&view, setter, &[value.into()])?;
        }

        // A view without a size cannot have the focus.
        let one_pixel = env.construct(
            "android/view/ViewGroup$LayoutParams.<init>(II)V",
            &[1.into(), 1.into()],
        )?;
        let add = "android/app/Activity.addContentView(Landroid/view/View;Landroid/view/ViewGroup$LayoutParams;)V";
        env.call(activity, add, &[(&view).into(), (&one_pixel).into()])?;

        let text = env.get(
            &view,
            "android/widget/TextView.getEditableText()Landroid/text/Editable;",
        )?;
        watch_edits(env, &text)?;
        watch_enter(env, &view)?;
        Ok(Self {
            view: env.new_global_ref(view)?,
            text: env.new_global_ref(text)?,
        })
    }

    fn length(&self, env: &mut Env<'_>) -> Result<i32> {
        Ok(env
            .call(&self.text, "java/lang/CharSequence.length()I", &[])?
            .i()?)
    }

    fn state(&self, env: &mut Env<'_>) -> Result<FieldState> {
        let text = env.text_of(&self.text)?.unwrap_or_default();
        let mut offset = |getter| -> Result<usize> {
            let offset = env.call_static(getter, &[self.text.as_obj().into()])?.i()?;
            Ok(byte_offset(&text, offset))
        };
        let anchor = offset("android/text/Selection.getSelectionStart(Ljava/lang/CharSequence;)I")?;
        let caret = offset("android/text/Selection.getSelectionEnd(Ljava/lang/CharSequence;)I")?;
        let start = offset(
            "android/view/inputmethod/BaseInputConnection.getComposingSpanStart(Landroid/text/Spannable;)I",
        )?;
        let end = offset(
            "android/view/inputmethod/BaseInputConnection.getComposingSpanEnd(Landroid/text/Spannable;)I",
        )?;
        let composing = if start < end {
            start..end
        } else {
            Range::default()
        };
        Ok(FieldState {
            text,
            anchor,
            caret,
            composing,
        })
    }
}

/// The selection and the composed part are spans, so one watcher hears of every change. A keyboard
/// makes several for one key, and they are reported together afterwards.
fn watch_edits(env: &mut Env<'_>, text: &JObject<'_>) -> Result<()> {
    static LISTENER: LastingListener = LastingListener::new();
    let interfaces = ["android/text/TextWatcher", "android/text/SpanWatcher"];
    let watcher = LISTENER.get(env, &interfaces, |_, _| {
        if !IS_REPORT_DUE.replace(true) {
            activity::on_ui_thread(|env, _| report(env));
        }
        Ok(JObject::null())
    })?;
    let set_span = "android/text/Spannable.setSpan(Ljava/lang/Object;III)V";
    env.call(
        text,
        set_span,
        &[watcher.into(), 0.into(), 0.into(), WHOLE_TEXT.into()],
    )?;
    Ok(())
}

fn watch_enter(env: &mut Env<'_>, view: &JObject<'_>) -> Result<()> {
    static LISTENER: LastingListener = LastingListener::new();
    let listener = LISTENER.get(
        env,
        &["android/widget/TextView$OnEditorActionListener"],
        |env, _| {
            // The last letter must come before the key.
            report(env)?;
            mailbox::send(Event::Key(Chord::plain(Key::Enter)));
            let is_handled = env.call_static(
                "java/lang/Boolean.valueOf(Z)Ljava/lang/Boolean;",
                &[true.into()],
            )?;
            Ok(is_handled.l()?)
        },
    )?;
    let set = "android/widget/TextView.setOnEditorActionListener(Landroid/widget/TextView$OnEditorActionListener;)V";
    env.call(view, set, &[listener.into()])?;
    Ok(())
}

fn report(env: &mut Env<'_>) -> Result<()> {
    IS_REPORT_DUE.set(false);
    if let Some(editor) = EDITOR.with_borrow(Clone::clone) {
        mailbox::post(Letter::Typed(REVISION.get(), editor.state(env)?));
    }
    Ok(())
}

/// Turning it off also takes the focus away.
fn set_focusable(env: &mut Env<'_>, view: &JObject<'_>, is_focusable: bool) -> Result<()> {
    env.call(
        view,
        "android/view/View.setFocusable(Z)V",
        &[is_focusable.into()],
    )?;
    env.call(
        view,
        "android/view/View.setFocusableInTouchMode(Z)V",
        &[is_focusable.into()],
    )?;
    Ok(())
}

/// Java counts in units of UTF-16.
fn java_offset(text: &str, byte_offset: usize) -> i32 {
    text[..byte_offset].encode_utf16().count() as i32
}

/// Java's -1, for something that is not there, becomes 0.
fn byte_offset(text: &str, java_offset: i32) -> usize {
    let mut units = 0;
    for (offset, letter) in text.char_indices() {
        if units >= java_offset {
            return offset;
        }
        units += letter.len_utf16() as i32;
    }
    text.len()
}
