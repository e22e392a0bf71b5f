//! The way of one operation, from the choice of its files to what is said afterwards.
//!
//! | File | Job |
//! | --- | --- |
//! | `choosing`, `choice` | Which files a key or a button acts on, and carrying them to a folder |
//! | `actions`, `naming`, `keys` | The buttons, sheets and keys that start an operation |
//! | `running` | Counts for a question, and runs the operation |
//! | `outcome` | Tells how it went |

pub mod actions;
pub mod choice;
pub mod choosing;
pub mod keys;
pub mod naming;
mod outcome;
pub mod running;
