//! The accelerometer, on a thread and a looper of its own. Only ndk-sys has it.

#![allow(unsafe_code)]

use std::ptr::null_mut;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use glam::Vec3;
use ndk_sys as ndk;
use winit::event_loop::EventLoopProxy;

use crate::app::Event;
use crate::input::{Direction, FlickDetector};
use crate::scene::Side;

const PERIOD_MICROSECONDS: i32 = 20_000;
const POLL_MILLISECONDS: i32 = 200;

/// Dropping it turns the sensor off.
pub struct Accelerometer(Arc<AtomicBool>);

impl Accelerometer {
    pub fn start(proxy: EventLoopProxy<Event>) -> Self {
        let is_stopped = Arc::new(AtomicBool::new(false));
        let own = Self(is_stopped.clone());
        std::thread::spawn(move || Queue::open().map(|queue| listen(&queue, &is_stopped, &proxy)));
        own
    }
}

impl Drop for Accelerometer {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

fn listen(queue: &Queue, is_stopped: &AtomicBool, proxy: &EventLoopProxy<Event>) {
    let mut detector = FlickDetector::default();
    while !is_stopped.load(Ordering::Relaxed) {
        for (time, reading) in queue.wait() {
            let flick = detector.feed(time, reading, super::java::ROTATION.load(Ordering::Relaxed));
            let side = flick.map(|way| {
                if way == Direction::Right {
                    Side::Before
                } else {
                    Side::After
                }
            });
            side.into_iter()
                .for_each(|side| drop(proxy.send_event(Event::Jerk(side))));
        }
    }
}

/// It belongs to the thread that opened it, which its pointers see to.
struct Queue {
    manager: *mut ndk::ASensorManager,
    events: *mut ndk::ASensorEventQueue,
}

impl Queue {
    fn open() -> Option<Self> {
        // SAFETY: the manager, sensor and queue are checked for null before they are passed on. The
        // first two live as long as the process, and the looper as long as this thread.
        unsafe {
            let manager = Some(ndk::ASensorManager_getInstanceForPackage(
                c"app.erelt".as_ptr(),
            ))
            .filter(|it| !it.is_null())?;
            let sensor = Some(ndk::ASensorManager_getDefaultSensor(
                manager,
                ndk::ASENSOR_TYPE_ACCELEROMETER,
            ))
            .filter(|it| !it.is_null())?;
            let looper = ndk::ALooper_prepare(ndk::ALOOPER_PREPARE_ALLOW_NON_CALLBACKS as i32);
            let events = Some(ndk::ASensorManager_createEventQueue(
                manager,
                looper,
                1,
                None,
                null_mut(),
            ))
            .filter(|it| !it.is_null())?;
            ndk::ASensorEventQueue_enableSensor(events, sensor);
            ndk::ASensorEventQueue_setEventRate(events, sensor, PERIOD_MICROSECONDS);
            Some(Self { manager, events })
        }
    }

    fn wait(&self) -> Vec<(Duration, Vec3)> {
        // SAFETY: the queue is open and the buffer has the length that is given. An event is plain
        // numbers, so zeros are valid, and an accelerometer's data starts with three floats.
        unsafe {
            ndk::ALooper_pollOnce(POLL_MILLISECONDS, null_mut(), null_mut(), null_mut());
            let mut events: [ndk::ASensorEvent; 16] = std::mem::zeroed();
            let count =
                ndk::ASensorEventQueue_getEvents(self.events, events.as_mut_ptr(), events.len())
                    .max(0) as usize;
            let read = |event: &ndk::ASensorEvent| {
                (
                    Duration::from_nanos(event.timestamp as u64),
                    Vec3::from_slice(&event.__bindgen_anon_1.__bindgen_anon_1.data),
                )
            };
            events.iter().take(count).map(read).collect()
        }
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        // SAFETY: the queue came from this manager, and is not used again.
        unsafe { ndk::ASensorManager_destroyEventQueue(self.manager, self.events) };
    }
}
