//! The search as a user meets it.

mod finding;
mod late_answers;
