//! Deciding on the place and the name of what is copied, moved, renamed or restored.

use std::fs;
use std::path::{Path, PathBuf};

use super::transfer::{Destination, destination_folder};
use super::{Shortfall, Worker};
use crate::files::copy::{Collisions, refusal};
use crate::files::disk::{
    Facts, LONGEST_NAME, entry_at, facts_at, folder_facts, is_taken, mount_points, name_of,
    numbered, parent_of, rename_to_free_name,
};
use crate::files::history::{Deed, Step};
use crate::files::inventory::Inventory;
use crate::files::operation::unwatched;
use crate::files::trouble::At;
use crate::files::{Cause, Census, Clash, OnClash, Question, Route, Trouble, Way, trash};

/// What all the routes of one operation have in common.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub way: Way,
    pub on_clash: OnClash,
    pub asked: Option<&'a Census>,
}

impl Worker<'_> {
    pub(super) fn place_all(&mut self, routes: &[Route], terms: Terms<'_>) {
        let way = terms.way;
        let mut clashes = Vec::new();
        let mut replaced = Vec::new();
        for route in routes {
            let result = self
                .begin(&route.from)
                .and_then(|()| self.place(route, terms));
            if let Some(clash) = result
                .as_ref()
                .err()
                .and_then(|trouble| self.clash_of(route, trouble))
            {
                clashes.push(Route {
                    clash: Some(clash),
                    ..route.clone()
                });
                continue;
            }
            if matches!(
                result,
                Err(Trouble {
                    cause: Cause::Replaced | Cause::Unrecognised,
                    ..
                })
            ) {
                replaced.push(Route {
                    known_as: None,
                    ..route.clone()
                });
            }
            self.note(shown_path(route, way), result);
        }
        if clashes.is_empty() {
            if !replaced.is_empty() && matches!(way, Way::Copy | Way::Move) {
                self.ask_next(Question::MoveOrCopy(replaced));
            }
        } else if !self.ask_next(Question::Clash {
            way,
            routes: clashes.clone(),
        }) {
            for path in clashes.iter().map(|route| shown_path(route, way)) {
                self.note(path, Err(Cause::NameTaken.at(path)));
            }
        }
    }

    fn clash_of(&self, route: &Route, trouble: &Trouble) -> Option<Clash> {
        let was_just_placed = |rival: &Path| {
            self.outcome
                .steps
                .iter()
                .any(|step| step.path == rival && !matches!(step.deed, Deed::Trashed(_)))
        };
        match trouble.cause {
            Cause::NamesCollide => Some(Clash::Within(trouble.path.clone())),
            Cause::NameTaken => Some(match entry_at(&route.to) {
                Some(rival) if route.from.starts_with(&rival) => Clash::OwnFolder,
                Some(rival) if was_just_placed(&rival) => Clash::Companion,
                _ => Clash::Rival,
            }),
            _ => None,
        }
    }

    fn place(&mut self, route: &Route, terms: Terms<'_>) -> Result<Shortfall, Trouble> {
        let Terms {
            way,
            on_clash,
            asked,
        } = terms;
        let from = &route.from;
        let file = find_source(route, terms).at(shown_path(route, way))?;
        if route
            .mount_point
            .as_ref()
            .is_some_and(|point| !mount_points().contains(point))
        {
            return Err(Cause::DiskGone.at(from));
        }
        let to = match way {
            Way::Restore => remake_folders(&route.to).at(&route.to)?,
            _ => route.to.clone(),
        };
        let is_same_folder = check_destination(from, &to).at(from)?;
        let rival = entry_at(&to);
        let is_own_name = is_same_folder && rival.as_deref().map(name_of) == Some(name_of(from));
        let is_irreplaceable = matches!(route.clash, Some(Clash::Companion | Clash::OwnFolder));

        let collisions = if on_clash == OnClash::Ask {
            Collisions::Refuse
        } else {
            Collisions::Number
        };
        let mut destination = Destination::new(to, collisions);
        match (rival, on_clash) {
            (None, _) => {}
            _ if is_own_name && way == Way::Rename => {
                return self.respell(from, &destination.path, file);
            }
            _ if is_own_name && way != Way::Copy => return Err(Cause::AlreadyThere.at(from)),
            _ if is_own_name || is_irreplaceable => destination.path = free_name(&destination.path),
            (Some(_), OnClash::KeepBoth) => destination.path = free_name(&destination.path),
            (Some(_), OnClash::Ask) => {
                self.refuse_hopeless_move(way, from, &destination.path)?;
                return Err(Cause::NameTaken.at(from));
            }
            (Some(rival), OnClash::Replace) => {
                let counted = asked.and_then(|census| census.inventory_of(&rival));
                let counted = counted.filter(|_| !from.starts_with(&rival));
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

    /// There is no point in asking about the name of what cannot leave its disk.
    fn refuse_hopeless_move(&self, way: Way, from: &Path, to: &Path) -> Result<(), Trouble> {
        let here = folder_facts(parent_of(from)).at(from)?;
        let there = destination_folder(to).at(from)?;
        if way == Way::Move && !here.shares_mount_with(&there) {
            Inventory::take(from, self.monitor)?.refuse_mounts()?;
        }
        Ok(())
    }

    /// Its undo puts it into the trash anew, with a new note.
    fn restore(
        &mut self,
        route: &Route,
        destination: &Destination<'_>,
    ) -> Result<Shortfall, Trouble> {
        let shortfall = self.move_to(&route.from, destination)?;
        trash::forget(std::slice::from_ref(&route.from));
        if shortfall.is_empty()
            && let Some(step) = self.outcome.steps.last_mut()
        {
            let restored = Inventory::take(&destination.path, &unwatched);
            let contents = restored
                .map(|restored| restored.fingerprint())
                .unwrap_or_default();
            step.deed = Deed::Added {
                origin: route.to.clone(),
                contents,
            };
        }
        Ok(shortfall)
    }

    /// Where case is ignored, the new spelling of a name is taken by the file itself, and some
    /// systems would take the rename for done. So it goes by way of another name, which is one that
    /// the user would find, should the app be killed in between.
    pub(super) fn respell(
        &mut self,
        from: &Path,
        to: &Path,
        file: Facts,
    ) -> Result<Shortfall, Trouble> {
        let device = folder_facts(parent_of(from)).at(from)?.device;
        let between = free_name(from);
        rename_to_free_name(from, &between).at(from)?;
        if let Err(error) = rename_to_free_name(&between, to) {
            rename_to_free_name(&between, from).at(&between)?;
            return Err(refusal(error).at(from));
        }
        self.outcome.steps.push(Step::new(
            Deed::Moved {
                from: from.to_owned(),
                device,
            },
            to,
            file,
        ));
        Ok(Vec::new())
    }
}

/// A file's name in the trash means nothing to the user.
fn shown_path(route: &Route, way: Way) -> &Path {
    if way == Way::Restore {
        &route.to
    } else {
        &route.from
    }
}

/// The last question that named the file counts, and else what the route knows of it.
fn find_source(route: &Route, terms: Terms<'_>) -> Result<Facts, Cause> {
    match (&route.known_as, terms.asked) {
        (Some(known), _) if terms.way == Way::Restore => {
            known.find_at(&route.from).map_err(|_| Cause::NotInTrash)
        }
        (_, Some(census)) => {
            let found = facts_at(&route.from)?;
            let counted = census.inventory_of(&route.from);
            counted
                .filter(|counted| counted.top().facts.may_be(&found))
                .map(|_| found)
                .ok_or(Cause::Replaced)
        }
        (Some(known), None) => known.find_at(&route.from),
        (None, None) => facts_at(&route.from),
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

/// The folders that a thing came from may be gone, and another program may have noted its path
/// by way of a link. Returns the path without links.
fn remake_folders(origin: &Path) -> Result<PathBuf, Cause> {
    fs::create_dir_all(parent_of(origin)).map_err(Cause::System)?;
    Ok(parent_of(origin).canonicalize()?.join(name_of(origin)))
}

fn free_name(taken: &Path) -> PathBuf {
    let mut paths = numbered(name_of(taken), LONGEST_NAME)
        .skip(1)
        .map(|name| taken.with_file_name(name));
    paths
        .find(|path| !is_taken(path))
        .unwrap_or_else(|| taken.to_owned())
}
