//! What differs between operating systems in paths, names, files and errors, for the modules that
//! read and change files.

mod change_time;
mod error;
mod names;
mod paths;
mod placeholder;
#[cfg(windows)]
pub mod windows;

pub use change_time::{ChangeTime, change_time};
pub use error::describe_io_error;
pub use names::{NameFault, check_name};
pub use paths::{ShowPath, escaped_for_url, has_extension, plain_path};
pub use placeholder::check_is_local;
