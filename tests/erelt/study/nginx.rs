//! A real web server for the tests to upload to: nginx with WebDAV, on two free ports of the
//! loopback, one plain and one with TLS.
//!
//! It stores what is put below `/logs/`, answers `/busy/` with 503, and `/closed/` with 403. In the
//! test's folder it keeps the uploads in `served`, its log in `access`, and its self-signed
//! `certificate` with the `key`.

use std::net::{TcpListener, TcpStream};
use std::process::Command;

use crate::support::process::{BackgroundProcess, wait_for};
use crate::support::{TempFolder, run_checked};

pub struct Nginx {
    process: BackgroundProcess,
    ports: Ports,
}

struct Ports {
    http: u16,
    https: u16,
}

impl Nginx {
    pub fn start(folder: &TempFolder) -> Self {
        let ports = Ports::find_free();
        make_certificate(folder);
        let config = folder.write("nginx.conf", configuration(&ports));

        let mut command = Command::new("/usr/sbin/nginx");
        command.args(["-p", &folder.path(""), "-c", &config, "-e", "errors"]);
        // Started by root, it would give its folders to another user.
        if rustix::process::geteuid().is_root() {
            command.args(["-g", "user root;"]);
        }
        let process = BackgroundProcess::spawn(&mut command);

        wait_for("nginx", || {
            TcpStream::connect(("127.0.0.1", ports.https)).is_ok()
        });
        Self { process, ports }
    }

    pub fn http_url(&self, path: &str) -> String {
        format!("http://127.0.0.1:{}{path}", self.ports.http)
    }

    pub fn https_url(&self, path: &str) -> String {
        format!("https://127.0.0.1:{}{path}", self.ports.https)
    }

    /// From here on, connections are accepted and never answered.
    pub fn freeze(&self) {
        let script = format!("kill -STOP {}", self.process.child.id());
        run_checked(Command::new("sh").args(["-c", &script]));
    }
}

impl Ports {
    /// Both listeners are open at once, so that the system gives them different ports.
    fn find_free() -> Self {
        let http = TcpListener::bind("127.0.0.1:0").unwrap();
        let https = TcpListener::bind("127.0.0.1:0").unwrap();
        Self {
            http: http.local_addr().unwrap().port(),
            https: https.local_addr().unwrap().port(),
        }
    }
}

/// A command that makes a new key and a self-signed certificate for it.
pub fn certificate_command(subject: &str) -> Command {
    let mut command = Command::new("openssl");
    command
        .args(["req", "-x509", "-nodes", "-subj", subject])
        .args(["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]);
    command
}

fn make_certificate(folder: &TempFolder) {
    run_checked(
        certificate_command("/CN=test")
            .args(["-keyout", "key", "-out", "certificate"])
            .args(["-addext", "subjectAltName=IP:127.0.0.1"])
            .args(["-addext", "basicConstraints=CA:FALSE"])
            .current_dir(folder.path("")),
    );
}

fn configuration(Ports { http, https }: &Ports) -> String {
    format!(
        "daemon off;
         master_process off;
         pid pid;
         events {{}}
         http {{
             access_log access;
             client_body_temp_path temporary;
             proxy_temp_path temporary;
             fastcgi_temp_path temporary;
             uwsgi_temp_path temporary;
             scgi_temp_path temporary;
             server {{
                 listen 127.0.0.1:{http};
                 listen 127.0.0.1:{https} ssl;
                 ssl_certificate certificate;
                 ssl_certificate_key key;
                 root served;
                 location /logs/ {{ dav_methods PUT; create_full_put_path on; }}
                 location /busy/ {{ return 503; }}
                 location /closed/ {{ return 403; }}
             }}
         }}"
    )
}
