//! Audio focus, by which Android lets one app play at a time, and word of unplugged headphones.

use jni::Env;
use jni::objects::JObject;
use jni_min_helper::{BroadcastReceiver, DynamicProxy, android_context};

use super::activity::Kept;
use super::java::{Java, Result, log_failure, with_java};
use super::mailbox;
use crate::app::{Interruption, PhoneEvent};

/// From `AudioManager`. For the fourth kind of change the system turns the music down by itself.
const AUDIOFOCUS_GAIN: i32 = 1;
const AUDIOFOCUS_LOSS: i32 = -1;
const AUDIOFOCUS_LOSS_TRANSIENT: i32 = -2;
const AUDIOFOCUS_REQUEST_GRANTED: i32 = 1;
/// From `AudioAttributes`.
const USAGE_MEDIA: i32 = 1;
const CONTENT_TYPE_MUSIC: i32 = 2;
/// It comes just before the sound moves from headphones to the speaker.
const BECOMING_NOISY: &str = "android.media.AUDIO_BECOMING_NOISY";

/// The app's claim to the sound, which it gives up when this is dropped.
pub struct AudioFocus {
    manager: Kept,
    request: Kept,
    _listener: DynamicProxy,
    _headphones: BroadcastReceiver,
}

impl AudioFocus {
    /// It belongs to the application and not to an activity, since the music outlasts those.
    pub fn new(env: &mut Env<'_>) -> Result<Self> {
        let listener = listen_to_focus(env)?;
        let request = new_request(env, &listener)?;
        let manager = env.service(android_context(), "audio")?;

        let headphones = BroadcastReceiver::build(|_, _, _| {
            mailbox::tell(PhoneEvent::Interrupted(Interruption::Lasting));
            Ok(())
        })?;
        headphones.register_for_action(BECOMING_NOISY)?;
        Ok(Self {
            manager: env.new_global_ref(manager)?,
            request: env.new_global_ref(request)?,
            _listener: listener,
            _headphones: headphones,
        })
    }

    /// Returns whether the app may play.
    pub fn claim(&self, env: &mut Env<'_>) -> Result<bool> {
        let request =
            "android/media/AudioManager.requestAudioFocus(Landroid/media/AudioFocusRequest;)I";
        let answer = env.call(&self.manager, request, &[self.request.as_obj().into()])?;
        Ok(answer.i()? == AUDIOFOCUS_REQUEST_GRANTED)
    }
}

impl Drop for AudioFocus {
    fn drop(&mut self) {
        let abandon = "android/media/AudioManager.abandonAudioFocusRequest(Landroid/media/AudioFocusRequest;)I";
        log_failure(with_java(|env| {
            env.call(&self.manager, abandon, &[self.request.as_obj().into()])?;
            Ok(())
        }));
    }
}

fn listen_to_focus(env: &mut Env<'_>) -> Result<DynamicProxy> {
    let interface = "android/media/AudioManager$OnAudioFocusChangeListener";
    env.listener(&[interface], |env, arguments| {
        let change = arguments.get_element(env, 0)?;
        let interruption = match env
            .call(&change, "java/lang/Integer.intValue()I", &[])?
            .i()?
        {
            AUDIOFOCUS_GAIN => Interruption::Over,
            AUDIOFOCUS_LOSS => Interruption::Lasting,
            AUDIOFOCUS_LOSS_TRANSIENT => Interruption::Brief,
            _ => return Ok(JObject::null()),
        };
        mailbox::tell(PhoneEvent::Interrupted(interruption));
        Ok(JObject::null())
    })
}

fn new_request<'a>(env: &mut Env<'a>, listener: &JObject<'_>) -> Result<JObject<'a>> {
    let builder = env.construct("android/media/AudioAttributes$Builder.<init>()V", &[])?;
    let set_usage =
        "android/media/AudioAttributes$Builder.setUsage(I)Landroid/media/AudioAttributes$Builder;";
    let set_content = "android/media/AudioAttributes$Builder.setContentType(I)Landroid/media/AudioAttributes$Builder;";
    env.call(&builder, set_usage, &[USAGE_MEDIA.into()])?;
    env.call(&builder, set_content, &[CONTENT_TYPE_MUSIC.into()])?;
    let attributes = env.get(
        &builder,
        "android/media/AudioAttributes$Builder.build()Landroid/media/AudioAttributes;",
    )?;

    let builder = env.construct(
        "android/media/AudioFocusRequest$Builder.<init>(I)V",
        &[AUDIOFOCUS_GAIN.into()],
    )?;
    let set_attributes = "android/media/AudioFocusRequest$Builder.setAudioAttributes(Landroid/media/AudioAttributes;)Landroid/media/AudioFocusRequest$Builder;";
    let set_listener = "android/media/AudioFocusRequest$Builder.setOnAudioFocusChangeListener(Landroid/media/AudioManager$OnAudioFocusChangeListener;)Landroid/media/AudioFocusRequest$Builder;";
    env.call(&builder, set_attributes, &[(&attributes).into()])?;
    env.call(&builder, set_listener, &[listener.into()])?;
    env.get(
        &builder,
        "android/media/AudioFocusRequest$Builder.build()Landroid/media/AudioFocusRequest;",
    )
}
