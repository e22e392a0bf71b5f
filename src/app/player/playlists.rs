//! Named playlists, which show as branches of the library.

use std::sync::Arc;

use crate::app::pages::Page;
use crate::app::{Action, App, Effect};
use crate::source::{Playlist, Track};
use crate::tree::{Branch, NodeId, counted};

#[derive(Clone, Debug, PartialEq)]
pub enum PlaylistAction {
    /// Makes one of the queue.
    Save(String),
    Add(Branch, String),
    /// Takes an entry out of its playlist.
    RemoveEntry(NodeId),
    Delete(String),
}

impl App {
    pub(super) fn perform_on_playlists(&mut self, action: PlaylistAction) {
        self.close_sheets();
        match action {
            PlaylistAction::Save(name) => {
                self.add_playlist(Playlist {
                    name,
                    tracks: self
                        .player
                        .queue
                        .entries
                        .iter()
                        .map(|entry| entry.track.clone())
                        .collect(),
                });
            }
            PlaylistAction::Add(branch, name) => {
                let tracks = self.tracks_below(branch);
                self.say(format!(
                    "{} added to “{name}”",
                    counted(tracks.len(), "track", "tracks")
                ));
                self.edit_playlist(&name, |old| old.extend(tracks));
            }
            PlaylistAction::RemoveEntry(node) => {
                let Some((tree, parent)) = self.listing().and_then(|listing| {
                    Some((listing.tree().clone(), listing.tree().parent(node)?))
                }) else {
                    return;
                };
                let position = tree
                    .children(parent)
                    .iter()
                    .position(|&entry| entry == node);
                self.edit_playlist(&tree.name(parent), |old| {
                    drop(
                        position
                            .filter(|&at| at < old.len())
                            .map(|at| old.remove(at)),
                    );
                });
            }
            PlaylistAction::Delete(name) => {
                self.player.playlists = self
                    .player
                    .playlists
                    .iter()
                    .filter(|playlist| playlist.name != name)
                    .cloned()
                    .collect();
                self.effects.push(Effect::DeletePlaylist(name));
            }
        }
    }

    /// The name of the playlist that a node is.
    pub(in crate::app) fn playlist_at(&self, node: NodeId) -> Option<String> {
        let shown = self.documents.shown.as_ref()?;
        shown
            .info
            .library
            .as_ref()?
            .is_playlist(shown.tree(), node)
            .then(|| shown.tree().name(node).into_owned())
    }

    pub(in crate::app) fn finish_import(&mut self, playlist: Playlist, missing: Vec<String>) {
        self.add_playlist(playlist);
        if !missing.is_empty() {
            let title = format!(
                "{} not found",
                counted(missing.len(), "entry was", "entries were")
            );
            self.perform(Action::Show(Page::alert(
                &title,
                missing.into_iter().take(200).collect(),
            )));
        }
    }

    /// One whose name is taken gets a number, and replaces nothing.
    fn add_playlist(&mut self, playlist: Playlist) {
        let mut names = std::iter::once(playlist.name.clone())
            .chain((2..).map(|number| format!("{} ({number})", playlist.name)));
        let name = names
            .find(|name| {
                self.player
                    .playlists
                    .iter()
                    .all(|other| other.name.to_lowercase() != name.to_lowercase())
            })
            .unwrap_or_default();
        self.say(format!("“{name}” is under Playlists"));
        self.edit_playlist(&name, |tracks| *tracks = playlist.tracks);
    }

    fn edit_playlist(&mut self, name: &str, edit: impl FnOnce(&mut Vec<Arc<Track>>)) {
        let mut playlists = self.player.playlists.to_vec();
        let position = playlists.iter().position(|playlist| playlist.name == name);
        let playlist = match position {
            Some(position) => &mut playlists[position],
            None => playlists.push_mut(Playlist {
                name: name.to_owned(),
                tracks: Vec::new(),
            }),
        };
        edit(&mut playlist.tracks);
        self.effects.push(Effect::SavePlaylist(playlist.clone()));
        self.player.playlists = playlists.into();
    }
}
