//! Deciding on the place and the name of what is copied, moved, renamed or restored.

use std::fs;
use std::path::{Path, PathBuf};

use super::transfer::Destination;
use super::{Shortfall, Worker};
use crate::files::copy::{Collisions, refusal};
use crate::files::disk::{
    Facts, LONGEST_NAME, entry_at, facts_at, folder_facts, is_taken, name_of, numbered, parent_of, rename_to_free_name,
};
use crate::files::history::{Deed, Step};
use crate::files::trouble::At;
use crate::files::{Cause, Census, OnClash, Question, Route, Trouble, Way, trash};

impl Worker<'_> {
    pub(super) fn place_all(&mut self, way: Way, routes: &[Route], on_clash: OnClash, asked: Option<&Census>) {
        let mut clashes = Vec::new();
        for route in routes {
            match self.begin(&route.from).and_then(|()| self.place(way, route, on_clash, asked)) {
                Err(trouble @ Trouble { cause: Cause::NameTaken | Cause::NamesCollide, .. }) => {
                    clashes.push((route.clone(), trouble));
                }
                result => self.note(route.shown_path(way), result),
            }
        }
        if clashes.is_empty() {
            return;
        }
        let routes = clashes.iter().map(|(route, _)| route.clone()).collect();
        let is_asked = self.ask_next(Question::Clash { way, routes });
        for (route, trouble) in clashes {
            match &mut self.outcome.question {
                Some(census) if matches!(trouble.cause, Cause::NamesCollide) => census.troubles.push(trouble),
                _ if is_asked => {}
                _ => self.note(route.shown_path(way), Err(trouble)),
            }
        }
    }

    fn place(
        &mut self,
        way: Way,
        route: &Route,
        on_clash: OnClash,
        asked: Option<&Census>,
    ) -> Result<Shortfall, Trouble> {
        let from = &route.from;
        let file = find_source(route, asked).at(route.shown_path(way))?;
        let to = match way {
            Way::Restore => remake_folders(&route.to).at(&route.to)?,
            _ => route.to.clone(),
        };
        let is_same_folder = check_destination(from, &to).at(from)?;
        let rival = entry_at(&to);
        let is_own_name = is_same_folder && rival.as_deref().map(name_of) == Some(name_of(from));

        let collisions = if on_clash == OnClash::Ask { Collisions::Refuse } else { Collisions::Number };
        let mut destination = Destination::new(to, collisions);
        match (rival, on_clash) {
            (None, _) => {}
            _ if is_own_name && way == Way::Rename => return self.respell(from, &destination.path, file),
            _ if is_own_name && way != Way::Copy => return Err(Cause::AlreadyThere.at(from)),
            _ if is_own_name => destination.path = free_name(&destination.path),
            (Some(_), OnClash::KeepBoth) => destination.path = free_name(&destination.path),
            (Some(_), OnClash::Ask) => return Err(Cause::NameTaken.at(from)),
            (Some(rival), OnClash::Replace) if from.starts_with(&rival) => {
                return Err(Cause::ReplacesItsFolder.at(from));
            }
            (Some(rival), OnClash::Replace) => {
                let counted = asked.and_then(|census| census.inventory_of(&rival));
                destination.replaces = Some(counted.ok_or(Cause::NameTaken).at(from)?);
                destination.is_restless = asked.is_some_and(Census::is_restless);
            }
        }
        match way {
            Way::Copy => self.copy(from, &destination),
            Way::Move | Way::Rename => self.move_to(from, &destination),
            Way::Restore => self.restore(route, &destination),
        }
    }

    /// Its undo puts it into the trash anew, with a new note.
    fn restore(&mut self, route: &Route, destination: &Destination<'_>) -> Result<Shortfall, Trouble> {
        let shortfall = self.move_to(&route.from, destination)?;
        if let Some(step) = self.outcome.steps.last_mut().filter(|_| shortfall.is_empty()) {
            step.deed = Deed::Added { origin: Some(route.to.clone()) };
        }
        trash::forget(std::slice::from_ref(&route.from));
        Ok(shortfall)
    }

    /// Where case is ignored, the new spelling of a name is taken by the file itself, and some
    /// systems would take the rename for done. So it goes by way of another name, which is one that
    /// the user would find, should the app be killed in between.
    pub(super) fn respell(&mut self, from: &Path, to: &Path, file: Facts) -> Result<Shortfall, Trouble> {
        let device = folder_facts(parent_of(from)).at(from)?.device;
        let between = free_name(from);
        rename_to_free_name(from, &between).at(from)?;
        if let Err(error) = rename_to_free_name(&between, to) {
            rename_to_free_name(&between, from).at(&between)?;
            return Err(refusal(error).at(from));
        }
        let deed = Deed::Moved { from: from.to_owned(), device };
        self.outcome.steps.push(Step::new(deed, to, file));
        Ok(Vec::new())
    }
}

impl Route {
    /// A file's name in the trash means nothing to the user.
    fn shown_path(&self, way: Way) -> &Path {
        if way == Way::Restore { &self.to } else { &self.from }
    }
}

fn find_source(route: &Route, asked: Option<&Census>) -> Result<Facts, Cause> {
    let found = facts_at(&route.from);
    if let Some(known) = &route.known_as {
        return found.ok().filter(|found| known.is_same_file(found)).ok_or(Cause::NotInTrash);
    }
    let found = found?;
    match asked.map(|census| census.inventory_of(&route.from)) {
        Some(Some(counted)) if counted.top().facts.may_be(&found) => Ok(found),
        Some(_) => Err(Cause::Replaced),
        None => Ok(found),
    }
}

/// Returns whether both lie in one folder, which a bind mount can show at two paths.
fn check_destination(from: &Path, to: &Path) -> Result<bool, Cause> {
    if parent_of(to).starts_with(from) {
        return Err(Cause::IntoItself);
    }
    let here = folder_facts(parent_of(from))?;
    let there = destination_folder(to)?;
    Ok((here.device, here.number) == (there.device, there.number))
}

/// The facts of the folder that something is to go into.
pub fn destination_folder(to: &Path) -> Result<Facts, Cause> {
    match folder_facts(parent_of(to)) {
        Err(Cause::Gone) => Err(Cause::DestinationGone),
        result => result,
    }
}

/// The folders that a thing came from may be gone, and another program may have noted its path
/// by way of a link. Returns the path without links.
fn remake_folders(origin: &Path) -> Result<PathBuf, Cause> {
    fs::create_dir_all(parent_of(origin)).map_err(Cause::System)?;
    Ok(parent_of(origin).canonicalize()?.join(name_of(origin)))
}

fn free_name(taken: &Path) -> PathBuf {
    let mut paths = numbered(name_of(taken), LONGEST_NAME).skip(1).map(|name| taken.with_file_name(name));
    paths.find(|path| !is_taken(path)).unwrap_or_else(|| taken.to_owned())
}
