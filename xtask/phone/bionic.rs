//! Stands in for Android's C library, bionic, where that differs from glibc. All else the app gets
//! from glibc itself, whose x86_64 structures are the same.
//!
//! It follows bionic's `libc/include/bits/sysconf.h`, `sys/system_properties.h`, `dlfcn.h` and
//! `libc/SYSCALLS.TXT`.

#![cfg(all(target_os = "linux", target_arch = "x86_64"))]
#![allow(unsafe_code, reason = "it is a C library")]

use std::arch::asm;
use std::ffi::{CStr, CString, c_char, c_int, c_long, c_void};
use std::sync::LazyLock;
use std::{fs, process, ptr};

/// The API level from which the filter on system calls lets `statx` through.
const ANDROID_11: u32 = 30;

struct Property {
    name: CString,
    value: CString,
}

static PROPERTIES: LazyLock<Vec<Property>> = LazyLock::new(|| {
    let text = fs::read_to_string("/system/build.prop").expect("a phone has properties");
    let property = |(name, value)| Property {
        name: CString::new(name).expect("a name is text"),
        value: CString::new(value).expect("a value is text"),
    };
    text.lines()
        .filter_map(|line| line.split_once('='))
        .map(property)
        .collect()
});

fn find_property(name: &CStr) -> Option<&'static Property> {
    PROPERTIES.iter().find(|property| *property.name == *name)
}

/// Calls the function of this name that glibc has today. The app's imports have no versions, and
/// would otherwise get the oldest.
macro_rules! glibc {
    ($name:literal($($argument:ident: $type:ty),*) -> $result:ty) => {
        // SAFETY: glibc declares the function so, and the app has kept bionic's like contract.
        unsafe {
            let address = libc::dlsym(libc::RTLD_NEXT, $name.as_ptr());
            let function = std::mem::transmute::<*mut c_void, extern "C" fn($($type),*) -> $result>(address);
            function($($argument),*)
        }
    };
}

#[unsafe(no_mangle)]
extern "C" fn __errno() -> *mut c_int {
    // SAFETY: it has no preconditions.
    unsafe { libc::__errno_location() }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __system_property_find(name: *const c_char) -> Option<&'static Property> {
    // SAFETY: the name is a C string.
    find_property(unsafe { CStr::from_ptr(name) })
}

#[unsafe(no_mangle)]
extern "C" fn __system_property_read_callback(
    property: &Property,
    callback: extern "C" fn(*mut c_void, *const c_char, *const c_char, u32),
    cookie: *mut c_void,
) {
    callback(cookie, property.name.as_ptr(), property.value.as_ptr(), 0);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __system_property_get(name: *const c_char, value: *mut c_char) -> c_int {
    // SAFETY: the name is a C string, and the buffer holds 92 bytes, which no property here needs.
    unsafe {
        let text = find_property(CStr::from_ptr(name)).map_or(c"", |property| &property.value);
        ptr::copy_nonoverlapping(text.as_ptr(), value, text.count_bytes() + 1);
        text.count_bytes() as c_int
    }
}

#[unsafe(no_mangle)]
extern "C" fn sysconf(name: c_int) -> c_long {
    let name = match name {
        0x27 | 0x28 => libc::_SC_PAGESIZE,
        0x60 => libc::_SC_NPROCESSORS_CONF,
        0x61 => libc::_SC_NPROCESSORS_ONLN,
        _ => refuse(&format!("the stand-in does not know sysconf({name})")),
    };
    glibc!(c"sysconf"(name: c_int) -> c_long)
}

/// bionic's is that of POSIX, and glibc's of the same name returns a pointer.
#[unsafe(no_mangle)]
extern "C" fn strerror_r(error: c_int, buffer: *mut c_char, size: usize) -> c_int {
    glibc!(c"__xpg_strerror_r"(error: c_int, buffer: *mut c_char, size: usize) -> c_int)
}

#[unsafe(no_mangle)]
extern "C" fn realpath(path: *const c_char, resolved: *mut c_char) -> *mut c_char {
    glibc!(c"realpath"(path: *const c_char, resolved: *mut c_char) -> *mut c_char)
}

#[unsafe(no_mangle)]
extern "C" fn sched_getaffinity(process: c_int, size: usize, set: *mut c_void) -> c_int {
    glibc!(c"sched_getaffinity"(process: c_int, size: usize, set: *mut c_void) -> c_int)
}

/// bionic always binds at once, and so needs no flag that says when.
#[unsafe(no_mangle)]
extern "C" fn dlopen(name: *const c_char, flags: c_int) -> *mut c_void {
    let flags = flags & !libc::RTLD_LAZY | libc::RTLD_NOW;
    glibc!(c"dlopen"(name: *const c_char, flags: c_int) -> *mut c_void)
}

/// Android kills an app for a call that its filter does not know, where Linux would return an
/// error.
#[unsafe(no_mangle)]
unsafe extern "C" fn syscall(
    number: c_long,
    a: c_long,
    b: c_long,
    c: c_long,
    d: c_long,
    e: c_long,
    f: c_long,
) -> c_long {
    let is_allowed = match number {
        libc::SYS_statx => api_level() >= ANDROID_11,
        libc::SYS_openat2 | libc::SYS_faccessat2 | libc::SYS_clone3 => false,
        _ => true,
    };
    if !is_allowed {
        refuse(&format!("seccomp does not allow system call {number}"));
    }

    let result: c_long;
    // SAFETY: this is how Linux takes a call, and its arguments are the app's own business.
    unsafe {
        asm!(
            "syscall",
            inlateout("rax") number => result,
            in("rdi") a, in("rsi") b, in("rdx") c, in("r10") d, in("r8") e, in("r9") f,
            lateout("rcx") _, lateout("r11") _,
        );
        if (-4095..0).contains(&result) {
            *__errno() = -result as c_int;
            return -1;
        }
    }
    result
}

fn api_level() -> u32 {
    let level = find_property(c"ro.build.version.sdk").and_then(|level| level.value.to_str().ok());
    level
        .and_then(|level| level.parse().ok())
        .expect("a phone has an API level")
}

fn refuse(reason: &str) -> ! {
    _ = fs::write("/data/local/tmp/refusal", reason);
    process::abort()
}
