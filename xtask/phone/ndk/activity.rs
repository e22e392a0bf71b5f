//! The native half of NativeActivity, after the NDK's `android/native_activity.h` and
//! `frameworks/base/core/jni/android_app_NativeActivity.cpp`.

use std::cell::{Cell, UnsafeCell};
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::{self, NonNull};

use jni::Env;
use jni::objects::JObject;
use jni::refs::Global;

use crate::configuration::AAssetManager_fromJava;
use crate::input::InputQueue;
use crate::refuse;
use crate::window::Window;

type Callback<Argument = ()> = Option<extern "C" fn(*mut NativeActivity, Argument)>;
type Plain = Option<extern "C" fn(*mut NativeActivity)>;
type Entry = extern "C" fn(*mut NativeActivity, *const u8, usize);

#[repr(C)]
struct NativeActivity {
    callbacks: *mut Callbacks,
    vm: *mut c_void,
    env: *mut c_void,
    object: *mut c_void,
    internal_data_path: *const c_char,
    external_data_path: *const c_char,
    sdk_version: i32,
    instance: *mut c_void,
    asset_manager: NonNull<u8>,
    obb_path: *const c_char,
}

#[repr(C)]
#[derive(Clone, Copy, Default)]
struct Callbacks {
    start: Plain,
    resume: Plain,
    save_instance_state: Option<extern "C" fn(*mut NativeActivity, &mut usize) -> *mut c_void>,
    pause: Plain,
    stop: Plain,
    destroy: Plain,
    window_focus_changed: Callback<c_int>,
    window_created: Callback<&'static Window>,
    window_resized: Callback<&'static Window>,
    window_redraw_needed: Callback<&'static Window>,
    window_destroyed: Callback<&'static Window>,
    input_queue_created: Callback<&'static InputQueue>,
    input_queue_destroyed: Callback<&'static InputQueue>,
    content_rect_changed: Callback<*const [i32; 4]>,
    configuration_changed: Plain,
    low_memory: Plain,
}

/// What `loadNativeCode` is given.
pub struct Launch<'a> {
    pub library: &'a str,
    pub entry: &'a str,
    pub files_folder: &'a str,
    pub sdk_version: i32,
    pub saved_size: usize,
}

/// Dropping it frees all that the app was given, as `unloadNativeCode` does.
pub struct Activity {
    native: Box<UnsafeCell<NativeActivity>>,
    callbacks: Box<Cell<Callbacks>>,
    _object: Global<JObject<'static>>,
    _files_folder: CString,
    pub window: Cell<Option<&'static Window>>,
    pub queue: Cell<Option<&'static InputQueue>>,
}

impl Activity {
    pub fn create(
        env: &mut Env<'_>,
        object: &JObject<'_>,
        launch: &Launch<'_>,
    ) -> jni::errors::Result<Self> {
        let object = env.new_global_ref(object)?;
        let callbacks = Box::<Cell<Callbacks>>::default();
        let files_folder = c_string(launch.files_folder);
        let native = Box::new(UnsafeCell::new(NativeActivity {
            callbacks: callbacks.as_ptr(),
            vm: env.get_java_vm()?.get_raw().cast(),
            env: env.get_raw().cast(),
            object: object.as_raw().cast(),
            internal_data_path: files_folder.as_ptr(),
            external_data_path: ptr::null(),
            sdk_version: launch.sdk_version,
            instance: ptr::null_mut(),
            asset_manager: AAssetManager_fromJava(),
            obb_path: ptr::null(),
        }));

        let saved = vec![1; launch.saved_size];
        let saved_start = if saved.is_empty() {
            ptr::null()
        } else {
            saved.as_ptr()
        };
        find_entry(launch)(native.get(), saved_start, saved.len());
        Ok(Self {
            native,
            callbacks,
            _object: object,
            _files_folder: files_folder,
            window: Cell::default(),
            queue: Cell::default(),
        })
    }

    /// For the callbacks that take nothing.
    pub fn notify(&self, what: &str) {
        let callbacks = self.callbacks.get();
        let callback = match what {
            "start" => callbacks.start,
            "resume" => callbacks.resume,
            "pause" => callbacks.pause,
            "stop" => callbacks.stop,
            "destroy" => callbacks.destroy,
            "configuration" => callbacks.configuration_changed,
            "low-memory" => callbacks.low_memory,
            _ => refuse(&format!("an activity has no callback for {what}")),
        };
        if let Some(callback) = callback {
            callback(self.native.get());
        }
    }

    /// Returns the size of what the app has saved.
    pub fn save_instance_state(&self) -> usize {
        let mut size = 0;
        if let Some(callback) = self.callbacks.get().save_instance_state {
            let state = callback(self.native.get(), &mut size);
            // SAFETY: the app must have got it from `malloc`.
            unsafe { libc::free(state) };
        }
        size
    }

    pub fn set_focus(&self, has_focus: bool) {
        self.call(self.callbacks.get().window_focus_changed, has_focus.into());
    }

    /// Makes the window, or changes its size.
    pub fn show_window(&self, size: [u32; 2]) {
        let callbacks = self.callbacks.get();
        let window = match self.window.get() {
            Some(window) => {
                window.state().size = size;
                self.call(callbacks.window_resized, window);
                window
            }
            None => {
                let window = Window::new(size);
                self.window.set(Some(window));
                self.call(callbacks.window_created, window);
                window
            }
        };
        self.call(
            callbacks.content_rect_changed,
            &[0, 0, size[0] as i32, size[1] as i32],
        );
        self.call(callbacks.window_redraw_needed, window);
    }

    pub fn destroy_window(&self) {
        if let Some(window) = self.window.take() {
            self.call(self.callbacks.get().window_destroyed, window);
            window.end();
        }
    }

    pub fn create_queue(&self) {
        let queue = InputQueue::new();
        self.queue.set(Some(queue));
        self.call(self.callbacks.get().input_queue_created, queue);
    }

    pub fn destroy_queue(&self) {
        if let Some(queue) = self.queue.take() {
            self.call(self.callbacks.get().input_queue_destroyed, queue);
            queue.end();
        }
    }

    fn call<Argument>(&self, callback: Callback<Argument>, argument: Argument) {
        if let Some(callback) = callback {
            callback(self.native.get(), argument);
        }
    }
}

/// The library is bound at once, and to its own dependencies before glibc.
fn find_entry(launch: &Launch<'_>) -> Entry {
    // SAFETY: the names are C strings, and the manifest names a function of this type.
    unsafe {
        let library = libc::dlopen(
            c_string(launch.library).as_ptr(),
            libc::RTLD_NOW | libc::RTLD_DEEPBIND,
        );
        let entry = if library.is_null() {
            library
        } else {
            libc::dlsym(library, c_string(launch.entry).as_ptr())
        };
        if entry.is_null() {
            refuse(&CStr::from_ptr(libc::dlerror()).to_string_lossy());
        }
        std::mem::transmute::<*mut c_void, Entry>(entry)
    }
}

fn c_string(text: &str) -> CString {
    CString::new(text).expect("a path has no NUL")
}

/// Android's takes the activity for the start of a larger object, which one of the app's own is
/// not.
#[unsafe(no_mangle)]
extern "C" fn ANativeActivity_finish() {
    refuse("android_main has returned");
}
