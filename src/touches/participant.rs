//! The simulated user as a participant, who reads each sheet, answers rightly and knows the library.

use super::user::User;
use crate::platform::Headless;
use crate::study::Step;

pub fn take_part(app: &mut Headless) -> Result<(), String> {
    loop {
        let tree = app
            .app()
            .listing()
            .map(|listing| listing.tree().clone())
            .ok_or("there is no tree")?;
        let (control, index, targets) = match app.app().session().map(|session| session.step()) {
            None | Some(Step::Thanks) => return Ok(()),
            Some(Step::Welcome) => ("go-on", 0, Vec::new()),
            Some(Step::Question(question)) => {
                ("choice", question.answer.unwrap_or(1) - 1, Vec::new())
            }
            Some(Step::Task { task, .. }) => ("go-on", 0, task.goal.solution(&tree)),
        };
        let mut user = User::new(app);
        user.press(control, index)?;
        targets
            .into_iter()
            .try_for_each(|target| user.go_on_to(target).map(drop))?;
    }
}
