//! The log, as the NDK's `android/log.h` declares it. It goes to a file that the check reads.

use std::ffi::{CStr, c_char, c_int};
use std::fs::File;
use std::io::Write;

/// The letters that logcat shows, by priority.
const PRIORITIES: &[u8] = b"??VDIWEF";

#[unsafe(no_mangle)]
unsafe extern "C" fn __android_log_write(
    priority: c_int,
    tag: *const c_char,
    text: *const c_char,
) -> c_int {
    // SAFETY: both are C strings.
    let [tag, text] = [tag, text].map(|text| unsafe { CStr::from_ptr(text) }.to_string_lossy());
    let letter = char::from(*PRIORITIES.get(priority as usize).unwrap_or(&b'?'));
    let line = format!("{letter} {tag}: {}\n", text.trim_end());

    let log = File::options()
        .create(true)
        .append(true)
        .open("/data/local/tmp/logcat");
    log.and_then(|mut log| log.write_all(line.as_bytes()))
        .map_or(-1, |()| 1)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __android_log_buf_write(
    _buffer: c_int,
    priority: c_int,
    tag: *const c_char,
    text: *const c_char,
) -> c_int {
    // SAFETY: it has the same contract.
    unsafe { __android_log_write(priority, tag, text) }
}
