//! On Windows erelt is a console program, as shells wait only for those, and scripts need its
//! output and its exit code. Its manifest asks for no console where it has not been started from
//! one. Windows before 11 24H2 makes one anyway, and this closes it.

#![allow(unsafe_code)]

use std::io::{self, IsTerminal};
use std::os::windows::io::AsRawHandle;
use std::ptr;

use windows_sys::Win32::System::Console::{
    FreeConsole, GetConsoleProcessList, STD_ERROR_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE,
    SetStdHandle,
};

/// A console that no other process shares was made for this one. Pipes and files stay connected.
pub fn leave_own_console() {
    let mut processes = [0; 2];
    // SAFETY: the list has room for as many ids as the call is told.
    let count = unsafe { GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) };
    if count != 1 {
        return;
    }

    let streams = [
        (STD_INPUT_HANDLE, io::stdin().is_terminal()),
        (STD_OUTPUT_HANDLE, io::stdout().is_terminal()),
        (STD_ERROR_HANDLE, io::stderr().is_terminal()),
    ];
    for (stream, is_console) in streams {
        if is_console {
            // SAFETY: the standard library looks the handle up for each use, and takes null for
            // none.
            unsafe { SetStdHandle(stream, ptr::null_mut()) };
        }
    }
    // SAFETY: it takes no arguments, and nothing refers to the console any more.
    unsafe { FreeConsole() };
}

/// Shows a failure in a box if standard error leads nowhere.
pub fn tell_without_terminal(failure: &str) {
    if io::stderr().as_raw_handle().is_null() {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("erelt")
            .set_description(failure)
            .show();
    }
}
