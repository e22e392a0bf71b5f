//! What the real window plays, recorded from a PulseAudio of its own.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use lofty::tag::ItemKey;

use crate::music::{RATE, song};
use crate::support::{Desk, Replay};
use crate::window::{Running, Screen, eventually};

fn start_server(desk: &Desk) -> (Running, String) {
    let socket = desk.path("socket");
    let modules = [
        "module-null-sink sink_name=void norewinds=1".to_owned(),
        format!("module-native-protocol-unix auth-anonymous=1 socket={socket}"),
    ];
    let mut server = Command::new("pulseaudio");
    server
        .args([
            "-n",
            "--daemonize=no",
            "--exit-idle-time=-1",
            "--use-pid-file=no",
        ])
        .args(modules.iter().flat_map(|module| ["-L", module]));
    server
        .env("HOME", desk.path(""))
        .env("XDG_RUNTIME_DIR", desk.path(""))
        .stderr(Stdio::null());
    let server = Running(
        server
            .spawn()
            .expect("pulseaudio; `cargo xtask test` installs it"),
    );
    eventually("a sound server", || Path::new(&socket).exists());
    (server, format!("unix:{socket}"))
}

/// The steady pitches in a recording, by counting its waves in each tenth of a second.
fn pitches(recording: &[u8]) -> Vec<u32> {
    let samples: Vec<i16> = recording
        .chunks_exact(2)
        .map(|bytes| i16::from_le_bytes([bytes[0], bytes[1]]))
        .collect();
    let waves = |tenth: &[i16]| {
        tenth
            .windows(2)
            .filter(|pair| pair[0] < 1000 && pair[1] >= 1000)
            .count() as u32
    };
    let heard: Vec<u32> = samples
        .chunks_exact(RATE as usize / 10)
        .map(|tenth| (waves(tenth) + 5) / 10 * 100)
        .collect();
    let mut steady: Vec<u32> = heard
        .windows(4)
        .filter(|run| run[0] > 0 && run.iter().all(|&it| it == run[0]))
        .map(|run| run[0])
        .collect();
    steady.dedup();
    steady
}

#[test]
fn tapped_tracks_sound_in_order_and_the_queue_outlives_a_kill_and_the_device() {
    let (mut screen, desk) = (Screen::new("1000x1000"), Desk::new());
    for (title, hertz) in [("Low", 300.0), ("Middle", 500.0), ("High", 800.0)] {
        song(
            &desk,
            &format!("music/{title}.wav"),
            hertz,
            4.0,
            &[(ItemKey::Genre, "Tones")],
        );
    }
    let (server, address) = start_server(&desk);
    let mut recorder = Command::new("parec");
    recorder.args([
        "--server",
        &address,
        "--device=void.monitor",
        "--format=s16le",
        "--rate=8000",
        "--channels=1",
        "--latency-msec=50",
    ]);
    let _recorder = Running(
        recorder
            .env("HOME", desk.path(""))
            .stdout(File::create(desk.path("heard")).unwrap())
            .spawn()
            .unwrap(),
    );
    let arguments = ["--music", &desk.path("music"), "--path", "genre"];
    screen.desk.write("home/state.ron", "(hint_seen: true)");
    screen.start(&arguments, &[("PULSE_SERVER", &address)]);
    screen.shows(&arguments, "");
    let scene = Replay::new(&arguments).run("");
    let clicks = ["Middle", "High", "Low"]
        .map(|title| scene.node(&format!("Tones/{title}")).tap)
        .map(|[x, y]| format!("mousemove {x:.0} {y:.0} click 1"));
    screen.send(&clicks.join(" "));
    let heard = || pitches(&fs::read(desk.path("heard")).unwrap());
    eventually("two pitches", || heard().len() >= 2);
    eventually("a saved place", || {
        fs::read_to_string(screen.desk.path("home/state.ron"))
            .is_ok_and(|state| state.contains("place: Some(((3)"))
    });
    screen.start(&[], &[("PULSE_SERVER", &address)]);
    screen.send("key k");
    eventually("three pitches", || heard().len() >= 3);
    assert_eq!(heard(), [500, 800, 300]);
    drop(server);
    eventually("a plain message", || {
        screen.log().contains("The sound device has gone away")
    });
    screen.send("key k");
    eventually("another", || {
        screen.log().contains("neither PipeWire nor PulseAudio")
    });
    screen.quit();
}
