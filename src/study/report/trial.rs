//! The unit that every figure of a report is made from.

/// One participant doing one task in one view.
pub struct Trial {
    pub participant: String,
    pub view: String,
    pub task: String,
    pub touches: f64,
    pub seconds: f64,
}
