//! A PulseAudio server for one test.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use super::TempFolder;
use super::process::{BackgroundProcess, wait_for};
use super::song::SAMPLE_RATE;

/// A server whose only output, `void`, leads nowhere.
pub struct SoundServer {
    _process: BackgroundProcess,
    pub address: String,
}

impl SoundServer {
    pub fn start(folder: &TempFolder) -> Self {
        let socket = folder.path("socket");
        let protocol = format!("module-native-protocol-unix auth-anonymous=1 socket={socket}");
        let process = BackgroundProcess::spawn(
            Command::new("pulseaudio")
                .args(["-n", "--daemonize=no"])
                .args(["--exit-idle-time=-1", "--use-pid-file=no"])
                .args(["-L", "module-null-sink sink_name=void norewinds=1"])
                .args(["-L", "module-stream-restore"])
                .args(["-L", &protocol])
                .env("HOME", folder.path(""))
                .env("XDG_RUNTIME_DIR", folder.path(""))
                .stderr(Stdio::null()),
        );
        wait_for("a sound server", || Path::new(&socket).exists());
        Self {
            _process: process,
            address: format!("unix:{socket}"),
        }
    }

    /// Records all that is played into the file `heard`.
    pub fn record(&self, folder: &TempFolder) -> BackgroundProcess {
        BackgroundProcess::spawn(
            Command::new("parec")
                .args(["--server", &self.address, "--device=void.monitor"])
                .args(["--format=s16le", "--channels=1", "--latency-msec=50"])
                .arg(format!("--rate={SAMPLE_RATE}"))
                .env("HOME", folder.path(""))
                .stdout(File::create(folder.path("heard")).unwrap()),
        )
    }
}
