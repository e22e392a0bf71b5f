//! `ALooper`, after the NDK's `android/looper.h` and `system/core/libutils/Looper.cpp`.

use std::cell::OnceCell;
use std::collections::{HashMap, VecDeque};
use std::ffi::c_int;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd, RawFd};
use std::sync::Mutex;

use crate::{leak, lock, refuse};

const POLL_WAKE: c_int = -1;
const POLL_CALLBACK: c_int = -2;
const POLL_TIMEOUT: c_int = -3;
const EVENT_INPUT: c_int = 1;
const MOST_EVENTS: usize = 16;

type Callback = extern "C" fn(RawFd, c_int, usize) -> c_int;

thread_local! {
    static OF_THREAD: OnceCell<&'static Looper> = const { OnceCell::new() };
}

pub struct Looper {
    epoll: RawFd,
    wake: Signal,
    requests: Mutex<HashMap<RawFd, Request>>,
    /// Descriptors that were ready at the last poll, and are yet to be returned.
    responses: Mutex<VecDeque<(RawFd, Request)>>,
}

#[derive(Clone, Copy)]
struct Request {
    id: c_int,
    callback: Option<Callback>,
    data: usize,
}

/// A descriptor that is ready from when it is raised until it is lowered.
pub struct Signal(File);

impl Signal {
    pub fn new() -> Self {
        // SAFETY: the descriptor is new, and so has no other owner.
        Self(unsafe { File::from_raw_fd(libc::eventfd(0, libc::EFD_NONBLOCK | libc::EFD_CLOEXEC)) })
    }

    pub fn raise(&self) {
        _ = (&self.0).write(&1_u64.to_ne_bytes());
    }

    pub fn lower(&self) {
        _ = (&self.0).read(&mut [0; 8]);
    }

    pub fn descriptor(&self) -> RawFd {
        self.0.as_raw_fd()
    }
}

impl Looper {
    pub fn watch(&self, signal: &Signal, id: c_int) {
        ALooper_addFd(self, signal.descriptor(), id, EVENT_INPUT, None, 0);
    }

    pub fn remove(&self, descriptor: RawFd) {
        lock(&self.requests).remove(&descriptor);
        self.control(libc::EPOLL_CTL_DEL, descriptor);
    }

    fn control(&self, operation: c_int, descriptor: RawFd) {
        let mut event = libc::epoll_event {
            events: libc::EPOLLIN as u32,
            u64: descriptor as u64,
        };
        // SAFETY: the event outlives the call.
        unsafe { libc::epoll_ctl(self.epoll, operation, descriptor, &mut event) };
    }

    /// Waits, runs the callbacks, and notes the other descriptors that are ready.
    fn wait(&self, milliseconds: c_int) -> c_int {
        let mut events = [libc::epoll_event { events: 0, u64: 0 }; MOST_EVENTS];
        // SAFETY: the array has that length.
        let count = unsafe {
            libc::epoll_wait(
                self.epoll,
                events.as_mut_ptr(),
                MOST_EVENTS as c_int,
                milliseconds,
            )
        };
        let mut result = if count == 0 { POLL_TIMEOUT } else { POLL_WAKE };

        for event in &events[..count.max(0) as usize] {
            let descriptor = event.u64 as RawFd;
            let request = lock(&self.requests).get(&descriptor).copied();
            match request {
                None => self.wake.lower(),
                Some(Request {
                    callback: Some(callback),
                    data,
                    ..
                }) => {
                    if callback(descriptor, EVENT_INPUT, data) == 0 {
                        self.remove(descriptor);
                    }
                    result = POLL_CALLBACK;
                }
                Some(request) => lock(&self.responses).push_back((descriptor, request)),
            }
        }
        result
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn ALooper_prepare(_options: c_int) -> &'static Looper {
    let new = || {
        let looper = leak(Looper {
            // SAFETY: it has no preconditions.
            epoll: unsafe { libc::epoll_create1(libc::EPOLL_CLOEXEC) },
            wake: Signal::new(),
            requests: Mutex::default(),
            responses: Mutex::default(),
        });
        looper.control(libc::EPOLL_CTL_ADD, looper.wake.descriptor());
        looper
    };
    OF_THREAD.with(|looper| *looper.get_or_init(new))
}

#[unsafe(no_mangle)]
extern "C" fn ALooper_forThread() -> Option<&'static Looper> {
    OF_THREAD.with(|looper| looper.get().copied())
}

#[unsafe(no_mangle)]
extern "C" fn ALooper_acquire(_: &Looper) {}

#[unsafe(no_mangle)]
extern "C" fn ALooper_release(_: &Looper) {}

#[unsafe(no_mangle)]
pub extern "C" fn ALooper_wake(looper: &Looper) {
    looper.wake.raise();
}

#[unsafe(no_mangle)]
extern "C" fn ALooper_addFd(
    looper: &Looper,
    descriptor: RawFd,
    id: c_int,
    _events: c_int,
    callback: Option<Callback>,
    data: usize,
) -> c_int {
    lock(&looper.requests).insert(descriptor, Request { id, callback, data });
    looper.control(libc::EPOLL_CTL_ADD, descriptor);
    1
}

/// As on Android, a wake-up that comes together with a descriptor is not reported.
#[unsafe(no_mangle)]
pub extern "C" fn ALooper_pollOnce(
    milliseconds: c_int,
    descriptor: Option<&mut RawFd>,
    events: Option<&mut c_int>,
    data: Option<&mut usize>,
) -> c_int {
    let Some(looper) = ALooper_forThread() else {
        refuse("a thread without a looper has polled");
    };
    let has_responses = !lock(&looper.responses).is_empty();
    let result = if has_responses {
        POLL_WAKE
    } else {
        looper.wait(milliseconds)
    };
    let Some((ready, request)) = lock(&looper.responses).pop_front() else {
        return result;
    };

    for (place, value) in [(descriptor, ready), (events, EVENT_INPUT)] {
        if let Some(place) = place {
            *place = value;
        }
    }
    if let Some(data) = data {
        *data = request.data;
    }
    request.id
}
