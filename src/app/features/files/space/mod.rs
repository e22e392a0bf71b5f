//! Getting space back.
//!
//! | File | Job |
//! | --- | --- |
//! | `sheet` | "Files and space", which leads to all the rest |
//! | `free_space` | How much of the disk is free, and whether that has a cell |
//! | `clearable`, `trash` | What can be cleared, and the sheets of the trash |
//! | `duplicates`, `freeing` | Keeping one of some equal files, and freeing the others' space |

pub mod clearable;
pub mod duplicates;
pub mod free_space;
pub mod freeing;
pub mod sheet;
pub mod trash;
