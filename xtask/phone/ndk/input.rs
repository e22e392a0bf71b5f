//! `AInputQueue` and its events, after the NDK's `android/input.h` and
//! `frameworks/base/core/jni/android_view_InputQueue.cpp`.

use std::collections::VecDeque;
use std::ffi::c_int;
use std::sync::Mutex;

use crate::looper::{Looper, Signal};
use crate::{leak, lock, require};

const TYPE_KEY: i32 = 1;
const TYPE_MOTION: i32 = 2;
/// `KeyCharacterMap.VIRTUAL_KEYBOARD`.
const VIRTUAL_KEYBOARD: i32 = -1;
const TOUCH_SCREEN: i32 = 4;
const WOULD_BLOCK: i32 = -libc::EWOULDBLOCK;

#[derive(Default)]
pub struct InputEvent {
    pub action: i32,
    /// A key has none.
    pub fingers: Vec<[f32; 2]>,
    pub key_code: i32,
    pub meta_state: i32,
}

pub struct InputQueue {
    signal: Signal,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<InputEvent>,
    /// Those that are waiting, and those that the app has taken and not finished.
    unfinished: usize,
    looper: Option<&'static Looper>,
    is_gone: bool,
}

impl InputQueue {
    pub fn new() -> &'static Self {
        leak(Self {
            signal: Signal::new(),
            state: Mutex::default(),
        })
    }

    pub fn send(&self, events: Vec<InputEvent>) {
        let mut state = self.state();
        state.unfinished += events.len();
        state.waiting.extend(events);
        self.signal.raise();
    }

    pub fn unfinished(&self) -> usize {
        self.state().unfinished
    }

    pub fn end(&self) {
        let mut state = self.state();
        require(
            state.looper.is_none(),
            "an input queue was destroyed while the app's looper had it",
        );
        state.is_gone = true;
    }

    fn state(&self) -> std::sync::MutexGuard<'_, State> {
        let state = lock(&self.state);
        require(
            !state.is_gone,
            "an input queue was used after it was destroyed",
        );
        state
    }
}

#[unsafe(no_mangle)]
extern "C" fn AInputQueue_attachLooper(
    queue: &InputQueue,
    looper: &'static Looper,
    id: c_int,
    _callback: usize,
    _data: usize,
) {
    queue.state().looper = Some(looper);
    looper.watch(&queue.signal, id);
}

#[unsafe(no_mangle)]
extern "C" fn AInputQueue_detachLooper(queue: &InputQueue) {
    if let Some(looper) = queue.state().looper.take() {
        looper.remove(queue.signal.descriptor());
    }
}

#[unsafe(no_mangle)]
extern "C" fn AInputQueue_getEvent(queue: &InputQueue, event: &mut *mut InputEvent) -> i32 {
    let mut state = queue.state();
    let Some(next) = state.waiting.pop_front() else {
        queue.signal.lower();
        return WOULD_BLOCK;
    };
    *event = Box::into_raw(Box::new(next));
    0
}

/// The keyboard has seen a key before it is queued, so Android never holds one back here.
#[unsafe(no_mangle)]
extern "C" fn AInputQueue_preDispatchEvent(_: &InputQueue, _: &InputEvent) -> i32 {
    0
}

#[unsafe(no_mangle)]
extern "C" fn AInputQueue_finishEvent(queue: &InputQueue, _: Box<InputEvent>, _is_handled: c_int) {
    queue.state().unfinished -= 1;
}

#[unsafe(no_mangle)]
extern "C" fn AInputEvent_getType(event: &InputEvent) -> i32 {
    if event.fingers.is_empty() {
        TYPE_KEY
    } else {
        TYPE_MOTION
    }
}

#[unsafe(no_mangle)]
extern "C" fn AInputEvent_getDeviceId(event: &InputEvent) -> i32 {
    if event.fingers.is_empty() {
        VIRTUAL_KEYBOARD
    } else {
        TOUCH_SCREEN
    }
}

#[unsafe(no_mangle)]
extern "C" fn AKeyEvent_getAction(event: &InputEvent) -> i32 {
    event.action
}

#[unsafe(no_mangle)]
extern "C" fn AKeyEvent_getKeyCode(event: &InputEvent) -> i32 {
    event.key_code
}

#[unsafe(no_mangle)]
extern "C" fn AKeyEvent_getMetaState(event: &InputEvent) -> i32 {
    event.meta_state
}

#[unsafe(no_mangle)]
extern "C" fn AKeyEvent_getRepeatCount(_: &InputEvent) -> i32 {
    0
}

#[unsafe(no_mangle)]
extern "C" fn AMotionEvent_getAction(event: &InputEvent) -> i32 {
    event.action
}

#[unsafe(no_mangle)]
extern "C" fn AMotionEvent_getPointerCount(event: &InputEvent) -> usize {
    event.fingers.len()
}

#[unsafe(no_mangle)]
extern "C" fn AMotionEvent_getPointerId(event: &InputEvent, index: usize) -> i32 {
    require(
        index < event.fingers.len(),
        "a finger was asked for that is not down",
    );
    index as i32
}

/// The axes are x, y and then the pressure.
#[unsafe(no_mangle)]
extern "C" fn AMotionEvent_getAxisValue(event: &InputEvent, axis: i32, index: usize) -> f32 {
    *event.fingers[index].get(axis as usize).unwrap_or(&1.0)
}
