//! Carries out what the app asks of the window. Whatever can be slow gets a thread.

use std::path::Path;
use std::{fs, io, thread};

use winit::event_loop::ActiveEventLoop;

use super::Shell;
use super::log_writer::Record;
use crate::app::{Effect, Event, Job, PictureFormat};
use crate::geometry::Vec2;
use crate::platform::host::Host;
use crate::platform::picture::PictureSaver;
use crate::source::{Problem, write_atomically};

/// A saved picture has this many pixels per dp.
const PICTURE_SCALE: f32 = 2.0;

impl Shell<'_> {
    pub(super) fn carry_out_effects(&mut self, event_loop: &ActiveEventLoop) {
        while let effects = self.app.take_effects()
            && !effects.is_empty()
        {
            effects
                .into_iter()
                .for_each(|effect| self.carry_out(effect, event_loop));
        }
    }

    fn carry_out(&mut self, effect: Effect, event_loop: &ActiveEventLoop) {
        match effect {
            Effect::Work(job) => self.work(job),
            Effect::SaveSetting(change) if self.saves_settings => {
                self.record(Record::Setting(change));
            }
            Effect::Remember(memory) => self.record(Record::Memory(memory)),
            Effect::SaveQueue(queue) => self.record(Record::Queue(queue)),
            Effect::SavePlaylist(playlist) => self.record(Record::Playlist(playlist)),
            Effect::DeletePlaylist(name) => self.record(Record::NoPlaylist(name)),
            Effect::Audio(order) => drop(self.deck.send(order)),
            Effect::Pick(pick) => self.in_background(self.host.pick(pick)),
            Effect::Copy(text) => {
                let outcome = self
                    .host
                    .copy(text)
                    .map_or_else(|cause| cause, |()| "Copied".to_owned());
                self.send(Event::Say(outcome));
            }
            Effect::Paste => {
                let pasted = self.host.paste();
                self.send(pasted.map_or_else(Event::Say, Event::Text));
            }
            Effect::OpenLink(link) => {
                self.in_background(move || Host::open(link.as_ref()).err().map(Event::Say));
            }
            Effect::Launch(path) => {
                self.in_background(move || Host::open(path.as_ref()).err().map(Event::Say));
            }
            Effect::Watch(folders) => self.watcher.watch(folders),
            Effect::SaveScan { folder, tree } => {
                let (home, complain) = (self.home.clone(), |error| {
                    Event::Say(format!("Not saved: {}", Problem::from(error)))
                });
                self.in_background(move || {
                    Some(
                        home.save_scan(folder, &tree)
                            .map_or_else(complain, Event::ScanSaved),
                    )
                });
            }
            Effect::SavePicture(format) => self.save_picture(format),
            Effect::Resize(size) => self.resize(size),
            Effect::Leave => self
                .host
                .leave()
                .unwrap_or_else(|cause| log::warn!("{cause}")),
            Effect::Request(permission) => {
                self.host
                    .request(permission)
                    .unwrap_or_else(|cause| self.send(Event::Say(cause)));
            }
            Effect::BeginStudy(plan, participant) => {
                let home = self.home.clone();
                self.in_background(move || {
                    Some(
                        home.study(plan.as_ref(), participant)
                            .map_or_else(Event::Say, |study| Event::Study(Box::new(study))),
                    )
                });
            }
            Effect::Log {
                file,
                record,
                upload,
            } => self.record(Record::Log {
                file,
                record,
                upload,
            }),
            Effect::Quit => event_loop.exit(),
            Effect::Chosen(leaf)
                if self
                    .listener
                    .as_mut()
                    .is_some_and(|listener| listener(leaf).is_break()) =>
            {
                event_loop.exit();
            }
            Effect::SaveSetting(_) | Effect::Chosen(_) => {}
        }
    }

    fn record(&self, record: Record) {
        if let Some(log_writer) = &self.log_writer {
            log_writer.write(record);
        }
    }

    fn work(&mut self, job: Job) {
        let (proxy, changes_files) = (self.proxy.clone(), matches!(job, Job::Operate(..)));
        let thread =
            thread::spawn(move || job.run(&|report| drop(proxy.send_event(Event::Report(report)))));
        if changes_files {
            self.operating = Some(thread);
        }
    }

    fn in_background(&self, task: impl FnOnce() -> Option<Event> + Send + 'static) {
        let proxy = self.proxy.clone();
        thread::spawn(move || {
            task()
                .into_iter()
                .for_each(|event| drop(proxy.send_event(event)));
        });
    }

    fn resize(&mut self, size: Vec2) {
        if let Some(window) = &self.window {
            window.set_maximized(false);
            // Where the system resizes at once, no event follows.
            if window
                .request_inner_size(self.fit.pixels(size, window.current_monitor()))
                .is_some()
            {
                self.measure();
            }
        }
    }

    fn save_picture(&mut self, format: PictureFormat) {
        let gpu = self
            .canvas
            .as_ref()
            .filter(|_| format == PictureFormat::Png)
            .map(|canvas| canvas.gpu.clone());
        let bytes = PictureSaver::new(gpu, PICTURE_SCALE).shoot(
            &self.app.still_scene(),
            format,
            self.app.typesetter(),
        );
        let name = format!(
            "erelt {}.{}",
            jiff::ZonedDateTime::now().strftime("%F %H.%M.%S"),
            format.extension()
        );
        let path = self.home.pictures.join(name);
        self.in_background(move || {
            let saved = bytes.and_then(|bytes| {
                write_picture(&path, &bytes).map_err(|error| Problem::from(error).cause)
            });
            Some(Event::Say(saved.map_or_else(
                |cause| format!("Not saved: {cause}"),
                |()| format!("Saved as {}", path.display()),
            )))
        });
    }
}

fn write_picture(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    write_atomically(path, |file| file.write_all(bytes))
}
