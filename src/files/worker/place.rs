//! This part of the worker decides on the place and the name of what is copied, moved, renamed or
//! restored, and leaves the work itself to `transfer`.
//!
//! A name that is taken does not hold up the other items. Such routes are collected, and one
//! question about them all ends the operation.

use std::fs;
use std::path::{Path, PathBuf};

use super::transfer::{Destination, destination_folder};
use super::{Shortfall, Worker};
use crate::files::copy::Collisions;
use crate::files::disk::{
    Facts, LONGEST_NAME, entry_at, facts_at, folder_facts, is_taken, mount_points, name_of,
    numbered, parent_of, rename_to_free_name,
};
use crate::files::history::{Change, Step};
use crate::files::inventory::{Fingerprint, Inventory};
use crate::files::operation::unmonitored;
use crate::files::trouble::At;
use crate::files::{Cause, Census, Clash, OnClash, Placement, Question, Route, Trouble, trash};

/// What all the routes of one operation have in common.
#[derive(Clone, Copy)]
pub struct PlaceOptions<'a> {
    pub placement: Placement,
    pub on_clash: OnClash,
    pub asked: Option<&'a Census>,
}

impl Worker<'_> {
    pub(super) fn place_all(&mut self, routes: &[Route], options: PlaceOptions<'_>) {
        let placement = options.placement;
        let mut clashes = Vec::new();
        // The routes at whose start there is another file than the one that was chosen.
        let mut replaced = Vec::new();
        for route in routes {
            let result = self
                .begin(&route.from)
                .and_then(|()| self.place(route, options));
            if let Err(trouble) = &result {
                if let Some(clash) = self.clash_of(route, trouble) {
                    clashes.push(Route {
                        clash: Some(clash),
                        ..route.clone()
                    });
                    continue;
                }
                if matches!(trouble.cause, Cause::Replaced | Cause::Unrecognised) {
                    replaced.push(Route {
                        known_as: None,
                        ..route.clone()
                    });
                }
            }
            self.record_item(shown_path(route, placement), result);
        }

        if !clashes.is_empty() {
            self.ask_about_clashes(&clashes, placement);
        } else if !replaced.is_empty() && matches!(placement, Placement::Copy | Placement::Move) {
            self.ask_next(Question::MoveOrCopy(replaced));
        }
    }

    /// If there will be no question, the clashes are reported as failures.
    fn ask_about_clashes(&mut self, clashes: &[Route], placement: Placement) {
        let routes = clashes.to_vec();
        let will_ask = self.ask_next(Question::Clash { placement, routes });
        if !will_ask {
            for route in clashes {
                let path = shown_path(route, placement);
                self.record_item(path, Err(Cause::NameTaken.at(path)));
            }
        }
    }

    fn clash_of(&self, route: &Route, trouble: &Trouble) -> Option<Clash> {
        let was_just_placed = |rival: &Path| {
            self.outcome
                .steps
                .iter()
                .any(|step| step.path == rival && !matches!(step.change, Change::Trashed(_)))
        };
        match trouble.cause {
            Cause::NamesCollide => Some(Clash::Within(trouble.path.clone())),
            Cause::NameTaken => match entry_at(&route.to) {
                Some(rival) if route.from.starts_with(&rival) => Some(Clash::OwnFolder),
                Some(rival) if was_just_placed(&rival) => Some(Clash::JustPlaced),
                _ => Some(Clash::Existing),
            },
            _ => None,
        }
    }

    fn place(&mut self, route: &Route, options: PlaceOptions<'_>) -> Result<Shortfall, Trouble> {
        let placement = options.placement;
        let from = &route.from;
        let file = find_source(route, options).at(shown_path(route, placement))?;
        if let Some(point) = &route.mount_point
            && !mount_points().contains(point)
        {
            return Err(Cause::DiskMissing.at(from));
        }

        let to = match placement {
            Placement::Restore => remake_folders(&route.to).at(&route.to)?,
            _ => route.to.clone(),
        };
        let is_same_folder = check_destination(from, &to).at(from)?;
        let collisions = match options.on_clash {
            OnClash::Ask => Collisions::Refuse,
            OnClash::KeepBoth | OnClash::Replace => Collisions::Number,
        };
        let mut destination = Destination::new(to, collisions);

        if let Some(rival) = entry_at(&destination.path) {
            let is_own_name = is_same_folder && name_of(&rival) == name_of(from);
            if is_own_name {
                match placement {
                    Placement::Rename => {
                        return self.change_spelling(from, &destination.path, file);
                    }
                    Placement::Move | Placement::Restore => {
                        return Err(Cause::AlreadyThere.at(from));
                    }
                    Placement::Copy => destination.path = free_name(&destination.path),
                }
            } else {
                self.settle_clash(route, &rival, options, &mut destination)?;
            }
        }

        match placement {
            Placement::Copy => self.copy(from, &destination),
            Placement::Move | Placement::Rename => self.move_to(from, &destination),
            Placement::Restore => self.restore(route, &destination),
        }
    }

    /// Changes a destination whose name `rival` has, as the user has answered. It fails with
    /// [`Cause::NameTaken`] if the user is yet to be asked.
    fn settle_clash<'a>(
        &self,
        route: &Route,
        rival: &Path,
        options: PlaceOptions<'a>,
        destination: &mut Destination<'a>,
    ) -> Result<(), Trouble> {
        let from = &route.from;
        let on_clash = match route.clash {
            // These are never replaced, whatever the answer.
            Some(Clash::JustPlaced | Clash::OwnFolder) => OnClash::KeepBoth,
            _ => options.on_clash,
        };
        match on_clash {
            OnClash::KeepBoth => destination.path = free_name(&destination.path),
            OnClash::Ask => {
                self.refuse_hopeless_move(options.placement, from, &destination.path)?;
                return Err(Cause::NameTaken.at(from));
            }
            OnClash::Replace => {
                let counted = options.asked.and_then(|census| census.inventory_of(rival));
                if counted.is_none() || from.starts_with(rival) {
                    return Err(Cause::NameTaken.at(from));
                }
                destination.replaces = counted;
                destination.keeps_changing = options.asked.is_some_and(Census::keeps_changing);
            }
        }
        Ok(())
    }

    /// There is no point in asking about the name of what cannot leave its disk.
    fn refuse_hopeless_move(
        &self,
        placement: Placement,
        from: &Path,
        to: &Path,
    ) -> Result<(), Trouble> {
        let here = folder_facts(parent_of(from)).at(from)?;
        let there = destination_folder(to).at(from)?;
        if placement == Placement::Move && !here.shares_mount_with(&there) {
            Inventory::take(from, self.monitor)?.refuse_mounts()?;
        }
        Ok(())
    }

    /// Moves something out of the trash. Its undo puts it into the trash anew, with a new note.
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
            let contents = match Inventory::take(&destination.path, &unmonitored) {
                Ok(restored) => restored.fingerprint(),
                Err(_) => Fingerprint::default(),
            };
            step.change = Change::Added {
                origin: route.to.clone(),
                contents,
            };
        }
        Ok(shortfall)
    }

    /// Renames a file to another spelling of its own name, such as `readme` to `README`.
    ///
    /// Where case is ignored, the new spelling of a name is taken by the file itself, and some
    /// systems would take the rename for done. So it goes by way of another name, which is one that
    /// the user would find, should the app be killed in between.
    pub(super) fn change_spelling(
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
            return Err(Cause::of_creation(error).at(from));
        }

        let change = Change::Moved {
            from: from.to_owned(),
            device,
        };
        self.outcome.steps.push(Step::new(change, to, file));
        Ok(Vec::new())
    }
}

/// The path by which the outcome names a route. A file's name in the trash means nothing to the
/// user.
fn shown_path(route: &Route, placement: Placement) -> &Path {
    if placement == Placement::Restore {
        &route.to
    } else {
        &route.from
    }
}

/// The facts of the file at the start of a route, if it is the one that is meant. The last question
/// that named the file decides that, and else what the route knows of it.
fn find_source(route: &Route, options: PlaceOptions<'_>) -> Result<Facts, Cause> {
    match (&route.known_as, options.asked) {
        (Some(known), _) if options.placement == Placement::Restore => {
            known.find_at(&route.from).map_err(|_| Cause::NotInTrash)
        }
        (_, Some(census)) => {
            let found = facts_at(&route.from)?;
            match census.inventory_of(&route.from) {
                Some(counted) if counted.top().facts.may_be(&found) => Ok(found),
                _ => Err(Cause::Replaced),
            }
        }
        (Some(known), None) => known.find_at(&route.from),
        (None, None) => facts_at(&route.from),
    }
}

/// Fails if the destination's folder is missing or lies in the source. Returns whether both lie in
/// one folder, which a bind mount can show at two paths.
fn check_destination(from: &Path, to: &Path) -> Result<bool, Cause> {
    if parent_of(to).starts_with(from) {
        return Err(Cause::IntoItself);
    }
    let here = folder_facts(parent_of(from))?;
    let there = destination_folder(to)?;
    Ok(here.device == there.device && here.number == there.number)
}

/// The folders that a thing came from may be gone, and another program may have noted its path
/// by way of a link. Returns the path without links.
fn remake_folders(origin: &Path) -> Result<PathBuf, Cause> {
    fs::create_dir_all(parent_of(origin)).map_err(Cause::System)?;
    Ok(parent_of(origin).canonicalize()?.join(name_of(origin)))
}

/// The first of `name (2)`, `name (3)` and so on that nothing has.
fn free_name(taken: &Path) -> PathBuf {
    let mut paths = numbered(name_of(taken), LONGEST_NAME)
        .skip(1)
        .map(|name| taken.with_file_name(name));
    paths
        .find(|path| !is_taken(path))
        .unwrap_or_else(|| taken.to_owned())
}
