//! Getting space back.
//!
//! | File | Job |
//! | --- | --- |
//! | `sheet` | "Files and space", which leads to all the rest |
//! | `clearable`, `trash` | What can be cleared, and the sheets of the trash |
//! | `duplicates`, `freeing` | Keeping one of some equal files, and freeing the others' space |

pub mod clearable;
pub mod duplicates;
pub mod freeing;
pub mod sheet;
pub mod trash;
