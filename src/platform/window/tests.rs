//! Takes the surface and then the device away from a real window.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::platform::x11::EventLoopBuilderExtX11;
use winit::window::WindowId;

use super::*;

/// Set in the run of the test that has a display.
const INNER: &str = "ERELT_TEST_HAS_DISPLAY";

struct Saboteur {
    shell: Shell<'static>,
    frames: usize,
}

impl ApplicationHandler<Event> for Saboteur {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.shell.resumed(event_loop);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let is_frame = event == WindowEvent::RedrawRequested;
        self.shell.window_event(event_loop, id, event);
        let Shell {
            canvas: Some(canvas),
            window: Some(window),
            app,
            ..
        } = &mut self.shell
        else {
            panic!("no canvas")
        };
        if !is_frame
            || !canvas.draw(window, &app.scene(), 1.0, app.typesetter())
            || canvas.gpu.is_lost()
        {
            return;
        }
        self.frames += 1;
        window.request_redraw();
        match self.frames {
            1 => canvas.resume(window.clone()).unwrap(),
            2 | 3 => canvas.gpu.device.destroy(),
            _ => event_loop.exit(),
        }
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.shell.exiting(event_loop);
    }
}

#[test]
fn a_lost_surface_or_device_is_rebuilt() {
    if std::env::var_os(INNER).is_none() {
        return run_on_a_display_of_its_own();
    }
    let event_loop = EventLoop::with_user_event()
        .with_x11()
        .with_any_thread(true)
        .build()
        .unwrap();
    let opening = Opening::Guest(
        crate::tree::testing::flat_tree(["Lemon"]).into(),
        NodeId::ROOT,
    );
    let shell = Shell::new(
        Launch::new(Home::find(), opening).start(),
        None,
        event_loop.create_proxy(),
    );
    let mut saboteur = Saboteur { shell, frames: 0 };
    event_loop.run_app(&mut saboteur).unwrap();
    assert_eq!((saboteur.frames, saboteur.shell.failure), (4, None));
}

fn run_on_a_display_of_its_own() {
    let server = Command::new("Xvfb")
        .args(["-displayfd", "1"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn();
    let mut server = server.expect("Xvfb; `cargo xtask test` installs it");
    let number = BufReader::new(server.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let mut inner = Command::new("timeout");
    inner
        .arg("120")
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()]);
    let output = inner
        .env(INNER, "1")
        .env("DISPLAY", format!(":{number}"))
        .output();
    server.kill().and(server.wait()).unwrap();
    let report = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(report.contains("1 passed"), "{report}");
}
