//! Carries out what the app asks of the window. Whatever can be slow gets a thread, which sends its
//! result back as an event.

use std::ffi::OsString;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use winit::event_loop::ActiveEventLoop;

use super::WindowDriver;
use super::background_writer::WriteRequest;
use super::driver::find_own_places;
use crate::app::{Effect, Event, Job, Pick, PictureFormat, Task, Update};
use crate::geometry::Vec2;
use crate::music::DeckCommand;
use crate::platform::picture::PictureSaver;
use crate::platform::system::{SavedPicture, SystemServices};
use crate::render::Density;
use crate::source::Problem;
use crate::tree::{NodeId, Tree};

/// A saved picture is as fine as this, whatever the screen's density.
const PICTURE_DENSITY: Density = Density::new(2.0);

#[derive(Clone, Copy)]
enum AfterSaving {
    /// Say where it is.
    Tell,
    Share,
}

impl WindowDriver<'_> {
    /// An effect may send the app an event that leads to more, so this goes on until none is left.
    pub fn carry_out_effects(&mut self, event_loop: &ActiveEventLoop) {
        loop {
            let effects = self.app.take_effects();
            if effects.is_empty() {
                return;
            }
            for effect in effects {
                self.carry_out(effect, event_loop);
            }
        }
    }

    fn carry_out(&mut self, effect: Effect, event_loop: &ActiveEventLoop) {
        match effect {
            Effect::Work(job) => self.start_job(job),
            Effect::Discard(garbage) => drop(thread::spawn(move || drop(garbage))),
            Effect::SaveSetting(change) => {
                if self.saves_settings {
                    self.write(WriteRequest::Setting(change));
                }
            }
            Effect::Remember(memory) => self.write(WriteRequest::Memory(memory)),
            Effect::SaveQueue(queue) => self.write(WriteRequest::Queue(queue)),
            Effect::SavePlaylist(playlist) => self.write(WriteRequest::Playlist(playlist)),
            Effect::DeletePlaylist(name) => self.write(WriteRequest::RemovePlaylist(name)),
            Effect::Log {
                file,
                record,
                upload,
            } => self.write(WriteRequest::StudyLog {
                file,
                record,
                upload,
            }),
            Effect::Audio(DeckCommand::Play(true)) => self.play(),
            Effect::Audio(command) => _ = self.deck.send(command),
            Effect::ReleaseSound => self.system.release_sound(),
            Effect::ShowPlayer(status) => self.system.show_player(status, &self.proxy),
            Effect::FindOwnPlaces => find_own_places(self.proxy.clone()),
            Effect::Pick(pick) => self.show_file_dialog(pick),
            Effect::Copy(text) => self.ask_system(|system| system.copy(text)),
            Effect::Paste => self.ask_system(SystemServices::paste),
            Effect::ShowKeyboard => self.system.show_keyboard(),
            Effect::Tick => self.system.tick(),
            Effect::OpenLink(link) => self.open_in_other_app(link.into()),
            Effect::Launch(path) => self.open_in_other_app(path.into()),
            Effect::ShowInFileManager(path) => self.show_in_file_manager(path),
            Effect::Watch(folders) => self.watcher.watch(folders),
            Effect::SaveScan { folder, tree } => self.save_scan(folder, tree),
            Effect::SavePicture(format) => self.save_picture(format, AfterSaving::Tell),
            Effect::SharePicture => self.save_picture(PictureFormat::Png, AfterSaving::Share),
            Effect::Resize(size) => self.resize(size),
            Effect::Leave => self.system.leave(),
            Effect::Request(permission) => self.system.request_permission(permission),
            Effect::ShowAppSettings => self.system.show_app_settings(),
            Effect::BeginStudy { plan, participant } => self.begin_study(plan, participant),
            Effect::Chosen(leaf) => self.report_choice(leaf, event_loop),
            Effect::Quit => event_loop.exit(),
        }
    }

    fn start_job(&mut self, job: Job) {
        let must_finish = job.must_finish();
        let proxy = self.proxy.clone();
        let thread = thread::spawn(move || {
            job.run(&|answer| _ = proxy.send_event(Event::Answer(answer)));
        });

        if must_finish {
            self.awaited_jobs.retain(|thread| !thread.is_finished());
            self.awaited_jobs.push(thread);
        }
    }

    /// Makes a slow call on the system as a task. The app gets the event that comes of it.
    fn in_background(
        &mut self,
        activity: &'static str,
        call: impl FnOnce() -> Option<Event> + Send + 'static,
    ) {
        let mut task = Task::default();
        self.start_job(task.start(activity, |_| call()));
        self.system_calls.push(task);
    }

    pub fn poll_system_calls(&mut self) {
        for mut task in std::mem::take(&mut self.system_calls) {
            match task.poll() {
                Some(Update::Done(Some(event))) => self.send(event),
                Some(_) => {}
                None => self.system_calls.push(task),
            }
        }
    }

    pub fn write(&self, request: WriteRequest) {
        if let Some(writer) = &self.writer {
            writer.write(request);
        }
    }

    fn ask_system(&mut self, question: impl FnOnce(&mut SystemServices) -> Option<Event>) {
        if let Some(answer) = question(&mut self.system) {
            self.send(answer);
        }
    }

    /// A phone may refuse, as it does during a call, and then tells the app so.
    fn play(&mut self) {
        if self.system.claim_sound() {
            _ = self.deck.send(DeckCommand::Play(true));
        }
    }

    fn show_file_dialog(&mut self, pick: Pick) {
        let Some(window) = self.window.clone() else {
            return;
        };
        let wait_for_answer = self.system.show_file_dialog(pick, &window);
        self.in_background("The file dialog", wait_for_answer);
    }

    fn open_in_other_app(&mut self, target: OsString) {
        self.in_background("Opening it", move || match SystemServices::open(&target) {
            Ok(()) => None,
            Err(error) => {
                let name = Path::new(&target).file_name().unwrap_or(&target).display();
                Some(Event::Say(format!("“{name}” was not opened: {error}")))
            }
        });
    }

    fn show_in_file_manager(&mut self, path: PathBuf) {
        self.in_background("Showing it", move || {
            let error = SystemServices::show_in_file_manager(&path).err()?;
            Some(Event::Say(error.to_string()))
        });
    }

    fn save_scan(&mut self, folder: PathBuf, tree: Arc<Tree>) {
        let storage = self.storage.clone();
        self.in_background("Saving the scan", move || {
            match storage.save_scan(folder, &tree) {
                Ok(scan) => Some(Event::ScanSaved(scan)),
                Err(error) => Some(Event::Say(format!("Not saved: {}", Problem::from(error)))),
            }
        });
    }

    fn save_picture(&mut self, format: PictureFormat, afterwards: AfterSaving) {
        let gpu = match (format, &self.surface) {
            (PictureFormat::Png, Some(surface)) => Some(surface.gpu().clone()),
            _ => None,
        };
        let mut saver = PictureSaver::new(gpu, PICTURE_DENSITY);
        let encoded = saver.encode(&self.app.still_scene(), format, self.app.typesetter());

        let now = jiff::ZonedDateTime::now();
        let time = now.strftime("%F %H.%M.%S");
        let name = format!("erelt {time}.{}", format.extension());
        let folder = self.storage.pictures_folder.clone();

        self.in_background("Saving the picture", move || {
            let not_saved = |error: &dyn Display| Some(Event::Say(format!("Not saved: {error}")));
            let encoded = match encoded {
                Ok(encoded) => encoded,
                Err(error) => return not_saved(&error),
            };
            let saved = match SavedPicture::save(&folder, &name, format, &encoded.bytes) {
                Ok(saved) => saved,
                Err(error) => return not_saved(&error),
            };
            let message = match (afterwards, encoded.warning) {
                (AfterSaving::Share, _) => format!("Not shared: {}", saved.share().err()?),
                (AfterSaving::Tell, None) => format!("Saved as {saved}"),
                (AfterSaving::Tell, Some(warning)) => format!("Saved as {saved}, but {warning}"),
            };
            Some(Event::Say(message))
        });
    }

    pub fn resize(&mut self, size: Vec2) {
        let Some(window) = &self.window else { return };
        window.set_maximized(false);
        let window_size = self.sizer.refit(size, window);

        // Where the system resizes at once, no event follows.
        let is_resized = window.request_inner_size(window_size).is_some();
        if is_resized {
            self.follow_resize();
        }
    }

    fn begin_study(&mut self, plan: &'static str, participant: String) {
        let storage = self.storage.clone();
        self.in_background("Opening the study", move || {
            match storage.open_study(Path::new(plan), participant) {
                Ok(study) => Some(Event::Study(Box::new(study))),
                Err(error) => Some(Event::Say(error.to_string())),
            }
        });
    }

    fn report_choice(&mut self, leaf: NodeId, event_loop: &ActiveEventLoop) {
        if let Some(on_choose) = &mut self.on_choose
            && on_choose(leaf).is_break()
        {
            event_loop.exit();
        }
    }
}
