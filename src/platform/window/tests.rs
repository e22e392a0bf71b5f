//! Takes the surface and then the device away from a real window, and quits one as macOS does.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::platform::x11::EventLoopBuilderExtX11;
use winit::window::WindowId;

use super::*;
use crate::app::Change;
use crate::platform::Storage;
use crate::render::Density;
use crate::tree::testing::flat_tree;

/// The variable that is set in the run of the test that has a display.
const HAS_DISPLAY: &str = "ERELT_TEST_HAS_DISPLAY";

/// Passes winit's calls on to the driver, and breaks something after each frame that is shown.
struct FaultInjector {
    driver: WindowDriver<'static>,
    frames_shown: usize,
}

impl ApplicationHandler<Event> for FaultInjector {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.driver.resumed(event_loop);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let is_frame = event == WindowEvent::RedrawRequested;
        self.driver.window_event(event_loop, id, event);

        let surface = self.driver.surface.as_mut().expect("a surface");
        let window = self.driver.window.as_ref().expect("a window");
        if !is_frame {
            return;
        }
        let app = &mut self.driver.app;
        let was_shown = surface.draw(window, &app.scene(), Density::ONE, app.typesetter());
        if !was_shown || surface.gpu().is_lost() {
            return;
        }

        self.frames_shown += 1;
        window.request_redraw();
        match self.frames_shown {
            1 => surface.resume(window.clone()).unwrap(),
            2 | 3 => surface.gpu().device.destroy(),
            _ => event_loop.exit(),
        }
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.driver.exiting(event_loop);
    }
}

#[test]
fn a_lost_surface_or_device_is_rebuilt() {
    let Some(event_loop) = event_loop_on_own_display() else {
        return;
    };
    let content = InitialContent::Guest {
        tree: flat_tree(["Lemon"]).into(),
        focus: NodeId::ROOT,
    };
    let prepared = PreparedApp::new(content, WindowOptions::new(Storage::find()));
    let mut injector = FaultInjector {
        driver: WindowDriver::new(prepared, None, event_loop.create_proxy()),
        frames_shown: 0,
    };

    event_loop.run_app(&mut injector).unwrap();
    let failure = injector.driver.failure;
    assert!(failure.is_none(), "{failure:?}");
    assert_eq!(injector.frames_shown, 4);
}

/// Passes on only what macOS does when it quits an app, after which the process ends at once.
struct QuitsAtOnce(WindowDriver<'static>);

impl ApplicationHandler<Event> for QuitsAtOnce {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0.resumed(event_loop);
        self.0.send(Event::Change(Change::Square(true)));
        self.0.exiting(event_loop);

        let storage = &self.0.storage;
        assert!(storage.settings(&mut Vec::new()).square);
        assert!(self.0.writer.is_none());
        event_loop.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}

#[test]
fn all_is_saved_by_the_time_that_the_system_may_end_the_process() {
    let Some(event_loop) = event_loop_on_own_display() else {
        return;
    };
    let folder = tempfile::tempdir().unwrap();
    let options = WindowOptions::new(Storage::inside(folder.path()));
    let prepared = PreparedApp::new(InitialContent::LastPlace, options);
    let driver = WindowDriver::new(prepared, None, event_loop.create_proxy());
    event_loop.run_app(&mut QuitsAtOnce(driver)).unwrap();
    assert!(folder.path().join("state.ron").exists());
}

/// `None` once the test has been run, and has passed, in a process that has a display.
fn event_loop_on_own_display() -> Option<EventLoop<Event>> {
    if std::env::var_os(HAS_DISPLAY).is_none() {
        run_on_a_display_of_its_own();
        return None;
    }
    let mut builder = EventLoop::with_user_event();
    Some(builder.with_x11().with_any_thread(true).build().unwrap())
}

/// Starts an X server, and runs the calling test again in a process that is connected to it.
fn run_on_a_display_of_its_own() {
    let mut server = Command::new("Xvfb")
        .args(["-displayfd", "1"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("Xvfb; `cargo xtask test` installs it");
    let mut server_lines = BufReader::new(server.stdout.take().unwrap()).lines();
    let display_number = server_lines.next().unwrap().unwrap();

    let output = Command::new("timeout")
        .arg("120")
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()])
        .env(HAS_DISPLAY, "1")
        .env("DISPLAY", format!(":{display_number}"))
        .output();
    server.kill().unwrap();
    server.wait().unwrap();

    let report = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(report.contains("1 passed"), "{report}");
}
