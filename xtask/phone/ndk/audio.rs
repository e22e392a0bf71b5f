//! AAudio, after the NDK's `aaudio/AAudio.h` and its guide, by which a stream is disconnected for
//! good when the sound moves to another device. It plays in real time, and counts what is heard.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use std::{slice, thread};

use crate::require;

const OK: i32 = 0;
const ERROR_DISCONNECTED: i32 = -899;
const FORMAT_PCM_FLOAT: i32 = 2;
const QUIETEST_SOUND: f32 = 0.001;

/// Counts the changes of device.
static ROUTE: AtomicU64 = AtomicU64::new(0);
static OPEN_STREAMS: AtomicU64 = AtomicU64::new(0);
static AUDIBLE_MICROSECONDS: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy, Default)]
struct Settings {
    format: i32,
    channels: i32,
    sample_rate: i32,
    capacity: i32,
    performance_mode: i32,
}

struct Stream {
    settings: Settings,
    route: u64,
    /// When all that was written will have been played. `None` until the stream is started.
    played_until: Option<Instant>,
}

pub fn change_device() {
    ROUTE.fetch_add(1, Ordering::SeqCst);
}

pub fn open_streams() -> u64 {
    OPEN_STREAMS.load(Ordering::SeqCst)
}

pub fn audible_milliseconds() -> u64 {
    AUDIBLE_MICROSECONDS.load(Ordering::SeqCst) / 1000
}

#[unsafe(no_mangle)]
extern "C" fn AAudio_createStreamBuilder(builder: &mut *mut Settings) -> i32 {
    *builder = Box::into_raw(Box::default());
    OK
}

#[unsafe(no_mangle)]
extern "C" fn AAudioStreamBuilder_delete(_: Box<Settings>) -> i32 {
    OK
}

macro_rules! setters {
    ($($name:ident: $field:ident),*) => {
        $(
            #[unsafe(no_mangle)]
            extern "C" fn $name(builder: &mut Settings, value: i32) {
                builder.$field = value;
            }
        )*
    };
}

setters! {
    AAudioStreamBuilder_setFormat: format,
    AAudioStreamBuilder_setChannelCount: channels,
    AAudioStreamBuilder_setSampleRate: sample_rate,
    AAudioStreamBuilder_setBufferCapacityInFrames: capacity,
    AAudioStreamBuilder_setPerformanceMode: performance_mode
}

#[unsafe(no_mangle)]
extern "C" fn AAudioStreamBuilder_openStream(builder: &Settings, stream: &mut *mut Stream) -> i32 {
    require(
        builder.format == FORMAT_PCM_FLOAT,
        "the stand-in plays only floats",
    );
    OPEN_STREAMS.fetch_add(1, Ordering::SeqCst);
    *stream = Box::into_raw(Box::new(Stream {
        settings: *builder,
        route: ROUTE.load(Ordering::SeqCst),
        played_until: None,
    }));
    OK
}

#[unsafe(no_mangle)]
extern "C" fn AAudioStream_requestStart(stream: &mut Stream) -> i32 {
    stream.played_until = Some(Instant::now());
    OK
}

#[unsafe(no_mangle)]
extern "C" fn AAudioStream_close(_: Box<Stream>) -> i32 {
    OPEN_STREAMS.fetch_sub(1, Ordering::SeqCst);
    OK
}

/// Blocks while the buffer is full, and returns the number of frames.
#[unsafe(no_mangle)]
unsafe extern "C" fn AAudioStream_write(
    stream: &mut Stream,
    samples: *const f32,
    frames: i32,
    _timeout: i64,
) -> i32 {
    if stream.route != ROUTE.load(Ordering::SeqCst) {
        return ERROR_DISCONNECTED;
    }
    let Some(played_until) = stream.played_until else {
        return 0;
    };
    let Settings {
        channels,
        sample_rate,
        capacity,
        ..
    } = stream.settings;
    let time_of = |frames: i32| Duration::from_secs_f64(f64::from(frames) / f64::from(sample_rate));

    // SAFETY: the app has given so many frames in the stream's format.
    let samples = unsafe { slice::from_raw_parts(samples, (frames * channels) as usize) };
    if samples.iter().any(|sample| sample.abs() > QUIETEST_SOUND) {
        AUDIBLE_MICROSECONDS.fetch_add(time_of(frames).as_micros() as u64, Ordering::SeqCst);
    }

    let end = played_until.max(Instant::now()) + time_of(frames);
    stream.played_until = Some(end);
    thread::sleep(end.saturating_duration_since(Instant::now() + time_of(capacity)));
    frames
}
