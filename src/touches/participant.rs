//! Lets the simulated user take part in a study. It reads each sheet, answers rightly, and knows
//! where every leaf is.

use super::user::User;
use super::{SimulationError, shown_tree};
use crate::platform::Headless;
use crate::scene::Control;
use crate::study::Step;

/// The button that leaves the welcome or starts a task.
const GO_ON: Control = Control::new("go-on", 0);

/// Goes through the study that the app is running, up to the thanks.
pub fn take_part(app: &mut Headless) -> Result<(), SimulationError> {
    loop {
        let tree = shown_tree(app)?;
        let Some(session) = app.app().session() else {
            return Ok(());
        };

        match session.step() {
            Step::Welcome => User::new(app).press(GO_ON)?,
            Step::Question(question) => {
                // Answers count from 1, and controls from 0.
                let choice = question.answer.unwrap_or(1) - 1;
                User::new(app).press(Control::new("choice", choice))?;
            }
            Step::Task { task, .. } => {
                let targets = task.goal.solution(&tree);
                let mut user = User::new(app);
                user.press(GO_ON)?;
                for target in targets {
                    user.reach(target)?;
                }
            }
            Step::Thanks => return Ok(()),
        }
    }
}
