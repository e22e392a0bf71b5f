//! What a scan covers, and the ways to look at it. Nothing here changes the scanned files.
//!
//! | File | Job |
//! | --- | --- |
//! | `grouping`, `left_out` | Which folders are scanned, and how their files are grouped |
//! | `largest`, `scans` | The largest files, and what has grown |

pub mod grouping;
pub mod largest;
pub mod left_out;
pub mod scans;
