//! Reads the accelerometer on a thread of its own, and tells the app when the phone is flicked to
//! one side. No safe crate offers the sensor, so this calls the NDK directly.

#![allow(unsafe_code)]

use std::ptr::null_mut;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use glam::Vec3;
use ndk_sys as ndk;

use super::mailbox;
use super::state::display_quarter_turns;
use crate::app::PhoneEvent;
use crate::input::{Direction, FlickDetector};
use crate::scene::Side;

const SAMPLE_PERIOD_MICROSECONDS: i32 = 20_000;
/// The longest that the thread waits before it looks whether it should stop.
const POLL_TIMEOUT_MILLISECONDS: i32 = 200;
const MOST_READINGS_PER_POLL: usize = 16;
/// The looper serves this one queue, so any number will do.
const QUEUE_ID: i32 = 1;

/// Dropping it turns the sensor off.
pub struct Accelerometer {
    should_stop: Arc<AtomicBool>,
}

impl Accelerometer {
    pub fn start() -> Self {
        let should_stop = Arc::new(AtomicBool::new(false));
        let stop_flag = should_stop.clone();
        std::thread::spawn(move || {
            if let Some(queue) = SensorQueue::open() {
                report_flicks(&queue, &stop_flag);
            }
        });
        Self { should_stop }
    }
}

impl Drop for Accelerometer {
    fn drop(&mut self) {
        self.should_stop.store(true, Ordering::Relaxed);
    }
}

fn report_flicks(queue: &SensorQueue, should_stop: &AtomicBool) {
    let mut detector = FlickDetector::default();
    while !should_stop.load(Ordering::Relaxed) {
        for Reading { time, acceleration } in queue.wait() {
            let side = match detector.feed(time, acceleration, display_quarter_turns()) {
                Some(Direction::Right) => Side::Before,
                Some(_) => Side::After,
                None => continue,
            };
            mailbox::tell(PhoneEvent::Jerk(side));
        }
    }
}

struct Reading {
    time: Duration,
    /// In m/s², along the device's own axes, with gravity.
    acceleration: Vec3,
}

/// It belongs to the thread that opened it, and its raw pointers keep it from being sent to
/// another.
struct SensorQueue {
    manager: *mut ndk::ASensorManager,
    queue: *mut ndk::ASensorEventQueue,
}

impl SensorQueue {
    /// Returns `None` on a device that has no accelerometer.
    fn open() -> Option<Self> {
        // SAFETY: the manager, sensor and queue are checked for null before they are passed on. The
        // first two live as long as the process, and the looper as long as this thread.
        unsafe {
            let manager = ndk::ASensorManager_getInstanceForPackage(c"app.erelt".as_ptr());
            if manager.is_null() {
                return None;
            }

            let sensor =
                ndk::ASensorManager_getDefaultSensor(manager, ndk::ASENSOR_TYPE_ACCELEROMETER);
            if sensor.is_null() {
                return None;
            }

            let looper = ndk::ALooper_prepare(ndk::ALOOPER_PREPARE_ALLOW_NON_CALLBACKS as i32);
            let queue =
                ndk::ASensorManager_createEventQueue(manager, looper, QUEUE_ID, None, null_mut());
            if queue.is_null() {
                return None;
            }

            ndk::ASensorEventQueue_enableSensor(queue, sensor);
            ndk::ASensorEventQueue_setEventRate(queue, sensor, SAMPLE_PERIOD_MICROSECONDS);
            Some(Self { manager, queue })
        }
    }

    /// Waits for readings, and returns none if the time runs out.
    fn wait(&self) -> Vec<Reading> {
        // SAFETY: the queue is open and the buffer has the length that is given. An event is plain
        // numbers, so zeros are valid, and an accelerometer's data starts with three floats.
        unsafe {
            ndk::ALooper_pollOnce(
                POLL_TIMEOUT_MILLISECONDS,
                null_mut(),
                null_mut(),
                null_mut(),
            );

            let mut events: [ndk::ASensorEvent; MOST_READINGS_PER_POLL] = std::mem::zeroed();
            let count_or_error =
                ndk::ASensorEventQueue_getEvents(self.queue, events.as_mut_ptr(), events.len());
            let count = count_or_error.max(0) as usize;

            let to_reading = |event: &ndk::ASensorEvent| Reading {
                time: Duration::from_nanos(event.timestamp as u64),
                acceleration: Vec3::from_slice(&event.__bindgen_anon_1.__bindgen_anon_1.data),
            };
            events.iter().take(count).map(to_reading).collect()
        }
    }
}

impl Drop for SensorQueue {
    fn drop(&mut self) {
        // SAFETY: the queue came from this manager, and is not used again.
        unsafe { ndk::ASensorManager_destroyEventQueue(self.manager, self.queue) };
    }
}
