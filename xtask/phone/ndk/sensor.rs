//! The accelerometer, after the NDK's `android/sensor.h`.

use std::collections::VecDeque;
use std::ffi::{c_char, c_int};
use std::ptr::{self, NonNull};
use std::sync::Mutex;

use crate::looper::{Looper, Signal};
use crate::{leak, lock, require};

const TYPE_ACCELEROMETER: c_int = 1;
/// In nanoseconds.
const SAMPLE_PERIOD: i64 = 20_000_000;

type Opaque = NonNull<u8>;

static ENABLED: Mutex<Vec<&'static SensorQueue>> = Mutex::new(Vec::new());
static CLOCK: Mutex<i64> = Mutex::new(0);

#[repr(C)]
#[derive(Default)]
struct SensorEvent {
    version: i32,
    sensor: i32,
    kind: i32,
    reserved: i32,
    timestamp: i64,
    data: [f32; 16],
    flags: u32,
    more_reserved: [i32; 3],
}

struct SensorQueue {
    looper: &'static Looper,
    signal: Signal,
    waiting: Mutex<VecDeque<SensorEvent>>,
}

pub fn listener_count() -> usize {
    lock(&ENABLED).len()
}

/// Each sample is in m/s², and comes one period after the last.
pub fn send(samples: &[[f32; 3]]) {
    let mut clock = lock(&CLOCK);
    for sample in samples {
        *clock += SAMPLE_PERIOD;
        for queue in lock(&ENABLED).iter() {
            let mut event = SensorEvent {
                kind: TYPE_ACCELEROMETER,
                timestamp: *clock,
                ..SensorEvent::default()
            };
            event.data[..3].copy_from_slice(sample);
            lock(&queue.waiting).push_back(event);
            queue.signal.raise();
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn ASensorManager_getInstanceForPackage(package: *const c_char) -> Opaque {
    require(
        !package.is_null(),
        "the sensors were asked for without a package",
    );
    NonNull::dangling()
}

#[unsafe(no_mangle)]
extern "C" fn ASensorManager_getDefaultSensor(_: Opaque, kind: c_int) -> Option<Opaque> {
    (kind == TYPE_ACCELEROMETER).then(NonNull::dangling)
}

#[unsafe(no_mangle)]
extern "C" fn ASensorManager_createEventQueue(
    _: Opaque,
    looper: &'static Looper,
    id: c_int,
) -> &'static SensorQueue {
    let queue = leak(SensorQueue {
        looper,
        signal: Signal::new(),
        waiting: Mutex::default(),
    });
    looper.watch(&queue.signal, id);
    queue
}

#[unsafe(no_mangle)]
extern "C" fn ASensorManager_destroyEventQueue(_: Opaque, queue: &SensorQueue) -> c_int {
    queue.looper.remove(queue.signal.descriptor());
    lock(&ENABLED).retain(|other| !ptr::eq(*other, queue));
    0
}

#[unsafe(no_mangle)]
extern "C" fn ASensorEventQueue_enableSensor(queue: &'static SensorQueue, _: Opaque) -> c_int {
    lock(&ENABLED).push(queue);
    0
}

/// Android 12 throws at more than 200 samples a second without a permission.
#[unsafe(no_mangle)]
extern "C" fn ASensorEventQueue_setEventRate(
    _: &SensorQueue,
    _: Opaque,
    microseconds: i32,
) -> c_int {
    require(
        microseconds >= 5000,
        "the accelerometer was asked for more than 200 samples a second",
    );
    0
}

#[unsafe(no_mangle)]
unsafe extern "C" fn ASensorEventQueue_getEvents(
    queue: &SensorQueue,
    events: *mut SensorEvent,
    room: usize,
) -> isize {
    let mut waiting = lock(&queue.waiting);
    let count = room.min(waiting.len());
    for (index, event) in waiting.drain(..count).enumerate() {
        // SAFETY: the app's buffer has that much room.
        unsafe { events.add(index).write(event) };
    }
    if waiting.is_empty() {
        queue.signal.lower();
    }
    count as isize
}
