//! These tests send a study's logs to a real web server, from the command line and from the window.

use std::fs;
use std::process::Command;

use serde_json::json;

use super::nginx::{Nginx, certificate_command};
use super::{assert_fails, mean_touches, report, simulate, study};
use crate::support::process::wait_for;
use crate::support::screen::VirtualScreen;
use crate::support::{TempFolder, run_checked};

fn upload(folder: &TempFolder, url: &str) -> Command {
    study(folder, &["upload", url])
}

/// Uploads into the server's folders `a`, `b`, `fragment`, `query` and `bundle`.
fn assert_every_kind_of_address_works(folder: &TempFolder, server: &Nginx) {
    let over_http = |path| upload(folder, &server.http_url(path));
    let over_https = |path| upload(folder, &server.https_url(path));

    run_checked(&mut over_http("/logs/a"));
    run_checked(over_https("/logs/b/").args(["--ca", &folder.path("certificate")]));
    run_checked(&mut over_http("/logs/fragment#top"));
    run_checked(&mut over_http("/logs/query/?token=a/b#top"));
    assert!(folder.text("access").unwrap().contains(".jsonl?token=a/b "));

    let unrelated = run_checked(certificate_command("/CN=other").args(["-keyout", "-"]));
    let trusted = folder.text("certificate").unwrap();
    let bundle = folder.write("bundle", format!("# Two\n{unrelated}{trusted}"));
    run_checked(over_https("/logs/bundle").args(["--ca", &bundle]));
}

fn assert_bad_arguments_are_refused(folder: &TempFolder, server: &Nginx) {
    let mut with_key_as_certificate = upload(folder, &server.https_url("/logs/c"));
    with_key_as_certificate.args(["--ca", &folder.path("key")]);
    assert_fails(&mut with_key_as_certificate, "holds none");

    let namesakes = ["one/p.jsonl", "two/p.jsonl"].map(|name| folder.write(name, name));
    let mut with_namesakes = upload(folder, &server.http_url("/logs/c"));
    with_namesakes.args(namesakes);
    assert_fails(&mut with_namesakes, "one name");
}

/// It ends the server, as that is the last of the failures.
fn assert_server_failures_are_reported(folder: &TempFolder, server: Nginx) {
    let mut untrusted = upload(folder, &server.https_url("/logs/c"));
    assert_fails(&mut untrusted, "certificate");

    // A busy server is tried again, and one that refuses is not.
    assert_fails(&mut upload(folder, &server.http_url("/busy")), "503");
    assert_fails(&mut upload(folder, &server.http_url("/closed")), "403");
    let requests_for = |path: &str| folder.text("access").unwrap().matches(path).count();
    assert_eq!(requests_for("/busy/"), 4);
    assert_eq!(requests_for("/closed/"), 1);

    server.freeze();
    let mut unanswered = upload(folder, &server.http_url("/logs/d"));
    assert_fails(unanswered.args(["--timeout", "1"]), "timeout");

    let mut unreachable = upload(folder, &server.http_url("/logs/e"));
    drop(server);
    assert_fails(&mut unreachable, "still here");
}

#[test]
fn logs_are_uploaded_over_http_and_https_and_stay_when_the_server_fails() {
    let folder = TempFolder::new();
    let log = simulate(&folder, "menu", "../../x?y#z");
    let server = Nginx::start(&folder);

    assert_every_kind_of_address_works(&folder, &server);
    assert_bad_arguments_are_refused(&folder, &server);

    let (_, log_name) = log.rsplit_once('/').unwrap();
    for target in ["a", "b", "fragment", "query", "bundle"] {
        let received = folder.path(&format!("served/logs/{target}/{log_name}"));
        assert_eq!(fs::read(received).unwrap(), fs::read(&log).unwrap());
    }

    assert_server_failures_are_reported(&folder, server);
    assert!(fs::exists(log).unwrap());
}

#[test]
fn the_window_logs_a_real_participant_and_sends_the_log_where_the_plan_says() {
    let mut screen = VirtualScreen::new("1000x1000");
    let folder = TempFolder::new();
    let server = Nginx::start(&folder);
    let url = server.http_url("/logs");
    folder.write("t.txt", "Top\n Only\n");
    let plan = format!(
        r#"(
            version: 1,
            name: "s",
            source: "t.txt",
            conditions: [(name: "a", view: List), (name: "b", view: Outline)],
            task_sets: [[(text: "Go", goal: All(["Only"]))]],
            upload: "{url}",
        )"#
    );
    let plan = folder.write("plan.ron", plan);

    let arguments = ["study", "run", &plan, "--participant", "7"];
    screen.start(&arguments, &[("NO_PROXY", "*")]);
    let received = folder.path("served/logs/s-7.jsonl");
    wait_for("the log on the server", || {
        screen.xdotool("mousemove 200 75 click 1 mousemove 100 800 click 1 sleep 0.3");
        fs::exists(&received).unwrap()
    });

    let report = report(&folder, &[&received]);
    let log = fs::read_to_string(&received);
    assert_eq!(report["excluded"], json!([]), "{log:?}");
    let [in_list, in_outline] = mean_touches(&report)[0];
    assert!(in_list >= 1.0);
    assert!(in_outline >= 1.0);
}
