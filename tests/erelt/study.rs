//! Running, analysing and uploading a study.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::support::{Desk, Replay, erelt, output};
use crate::window::{Running, Screen, eventually};

const PLAN: &str = include_str!("../../assets/studies/erelt.ron");

fn study(desk: &Desk, arguments: &[&str]) -> Command {
    let mut command = erelt(["study"]);
    command
        .args(arguments)
        .env("ERELT_HOME", desk.path("home"))
        .env("NO_PROXY", "*");
    command
}

/// Returns the log's path.
fn simulate(desk: &Desk, plan: &str, participant: &str) -> String {
    output(&mut study(
        desk,
        &["run", plan, "--participant", participant, "--simulate"],
    ))
    .trim()
    .to_owned()
}

fn report(desk: &Desk, files: &[&str]) -> Value {
    serde_json::from_str(&output(study(desk, &["report", "--json"]).args(files))).unwrap()
}

fn touches(report: &Value) -> Vec<[f64; 2]> {
    let tests = report["tests"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|test| test["measure"] == "touches");
    tests
        .map(|test| serde_json::from_value(test["means"].clone()).unwrap())
        .collect()
}

fn complaint(output: Output) -> String {
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn the_simulated_user_finishes_both_plans_in_every_order() {
    let desk = Desk::new();
    for (plan, tasks) in [("erelt", 6), ("menu", 9)] {
        let logs = ["p1", "p2", "p3", "p4"].map(|participant| simulate(&desk, plan, participant));
        let report = report(&desk, &logs.each_ref().map(String::as_str));
        assert_eq!(
            (
                touches(&report).len(),
                &report["tests"][0]["n"],
                &report["excluded"],
                &report["simulated"]
            ),
            (tasks, &json!(4), &json!([]), &json!(true))
        );
        assert_eq!(
            logs.iter()
                .filter(|log| fs::read_to_string(log)
                    .unwrap()
                    .contains(r#""first":"list""#))
                .count(),
            2
        );
        assert_eq!(report["order_effect"][0]["t"], 0.0);
    }
}

#[test]
fn browse_mode_needs_fewer_touches_than_the_list_on_each_of_the_six_tasks() {
    let desk = Desk::new();
    let plan = desk.write(
        "browse.ron",
        PLAN.replace("mode: Paper, levels: 4, branches: 3", "mode: Browse"),
    );
    let logs = ["1", "2", "3", "4"].map(|participant| simulate(&desk, &plan, participant));
    let means = touches(&report(&desk, &logs.each_ref().map(String::as_str)));
    assert!(
        means.len() == 6 && means.iter().all(|[browse, list]| browse < list),
        "{means:?}"
    );
}

#[test]
fn a_plan_that_names_a_missing_node_is_refused_with_its_line() {
    let desk = Desk::new();
    let line = PLAN
        .lines()
        .position(|line| line.contains("\"Nzambe\""))
        .unwrap()
        + 1;
    let plan = desk.write("plan.ron", PLAN.replace("\"Nzambe\"", "\"Nzambi\""));
    let message = complaint(
        study(&desk, &["run", &plan, "--participant", "1"])
            .output()
            .unwrap(),
    );
    assert!(
        message.contains(&format!("line {line}: `Jose Konda` holds no `Nzambi`")),
        "{message}"
    );
}

#[test]
fn a_run_that_was_cut_off_in_mid_line_resumes_and_the_papers_exclusions_apply() {
    let desk = Desk::new();
    let log = simulate(&desk, "erelt", "../p1");
    assert!(log.starts_with(&desk.path("home/studies/erelt-")) && !log.contains(".."));
    let (whole, before) = (fs::read_to_string(&log).unwrap(), report(&desk, &[&log]));
    let reasons = |text: String| {
        report(&desk, &[&desk.write("changed.jsonl", text)])["excluded"][0]["reasons"].clone()
    };
    let in_task = |line: &str| whole.replacen("\"task\":2}", &format!("\"task\":2}}\n{line}"), 1);
    assert_eq!(
        reasons(whole.replacen("\"is_right\":true", "\"is_right\":false", 1)),
        json!(["failed comprehension"])
    );
    assert_eq!(
        reasons(in_task(r#"{"ms":0,"event":"wrong","path":[]}"#))[0],
        "wrong actions"
    );
    assert_eq!(
        reasons(in_task(r#"{"ms":9999999,"event":"touch","at":null}"#)),
        json!(["idle for over 20 s"])
    );
    fs::write(&log, &whole[..whole.find("\"task\":4}").unwrap() + 80]).unwrap();
    assert_eq!(
        report(&desk, &[&log])["excluded"][0]["reasons"],
        json!(["incomplete"])
    );
    assert_eq!(
        touches(&report(&desk, &[&simulate(&desk, "erelt", "../p1")])),
        touches(&before)
    );
}

/// The figures are those of `scipy.stats.ttest_rel` and `numpy.std(ddof=1)`.
#[test]
fn the_statistics_agree_with_scipy_also_for_one_participant_and_no_variance() {
    let desk = Desk::new();
    let pairs = [
        ("x", 3, 5),
        ("x", 4, 9),
        ("x", 2, 4),
        ("x", 7, 6),
        ("x", 3, 8),
        ("alone", 2, 3),
        ("=same", 2, 2),
        ("=same", 5, 5),
        ("<steady>", 1, 3),
        ("<steady>", 4, 6),
    ];
    let rows = pairs.iter().enumerate().map(|(who, (task, tree, list))| {
        format!("{who},tree,{task},{tree},1.5\n{who},list,{task},{list},2\n")
    });
    let table = desk.write(
        "t.csv",
        rows.fold(
            "participant,view,task,touches,seconds\n".to_owned(),
            |text, row| text + &row,
        ),
    );
    let tests = &report(&desk, &[&table])["tests"];
    for (found, expected) in [
        (&tests[0]["t"], -2.316_264_096_574),
        (&tests[0]["p"], 0.081_469_979_550),
        (&tests[0]["sds"][1], 2.073_644_135_333),
    ] {
        assert!((found.as_f64().unwrap() - expected).abs() < 1e-9, "{found}");
    }
    let [alone, same, steady] = [1, 2, 3].map(|index| {
        json!([
            tests[index]["sds"][0].is_null(),
            tests[index]["t"],
            tests[index]["p"]
        ])
    });
    assert_eq!(
        [alone, same, steady],
        [
            json!([true, null, null]),
            json!([false, null, null]),
            json!([false, null, 0.0])
        ]
    );
    assert!(
        output(&mut study(
            &desk,
            &["report", &table, "--csv", "--charts", &desk.path("charts")]
        ))
        .contains("\n'=same,touches,tree,list,2,3.5,")
    );
    assert!(
        fs::read_to_string(desk.path("charts/touches.svg"))
            .unwrap()
            .contains(">&lt;steady&gt;<")
    );
    let broken = desk.write(
        "t.csv",
        "participant,view,task,touches,seconds\n1,a,x,many,2\n",
    );
    assert!(
        complaint(study(&desk, &["report", &broken]).output().unwrap()).contains("row 2: `many`")
    );
}

/// Tables 2 and 3 of the RELT paper: the nodes passed on the way to one at level i of a full tree.
#[test]
fn relt_passes_no_node_by_touch_and_as_many_as_the_list_by_keys() {
    let desk = Desk::new();
    let file = desk.write(
        "t.txt",
        (0..27)
            .map(|leaf| format!("top/{}/{}/{}\n", leaf / 9, leaf / 3 % 3, leaf % 3))
            .collect::<String>(),
    );
    let (mut relt, mut list) = (
        Replay::new(&[&file, "--view", "relt", "--levels", "4"]),
        Replay::new(&[&file, "--view", "list"]),
    );
    assert_eq!(relt.tap_node("2/1/0").selected, [["2", "1", "0"]]);
    assert_eq!(
        ["2", "2/1", "2/1/0"].map(|path| list.tap_node(path).selected.len()),
        [0, 0, 1]
    );
    for mut app in [relt, list] {
        assert_eq!(
            app.run("key home; key down; key enter; key enter; key enter")
                .selected,
            [["0", "0", "0"]]
        );
    }
}

/// nginx with WebDAV on two free ports of the loopback, plain and with TLS.
fn start_nginx(desk: &Desk) -> (Running, [u16; 2]) {
    let [plain, secure] = [(); 2]
        .map(|()| TcpListener::bind("127.0.0.1:0").unwrap())
        .map(|listener| listener.local_addr().unwrap().port());
    let certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out certificate -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE";
    output(
        Command::new("openssl")
            .args(certificate.split(' '))
            .current_dir(desk.path("")),
    );
    let temporary: String = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        .map(|kind| format!("{kind}_temp_path temporary;"))
        .concat();
    let server = format!(
        "listen 127.0.0.1:{plain}; listen 127.0.0.1:{secure} ssl; ssl_certificate certificate; ssl_certificate_key key; root served;
         location /logs/ {{ dav_methods PUT; create_full_put_path on; }} location /busy/ {{ return 503; }} location /closed/ {{ return 403; }}"
    );
    let config = desk.write("nginx.conf", format!("daemon off; master_process off; pid pid; events {{}} http {{ access_log access; {temporary} server {{ {server} }} }}"));
    let user = String::from_utf8(Command::new("id").arg("-un").output().unwrap().stdout).unwrap();
    let as_self = if user.trim() == "root" {
        "user root;"
    } else {
        ""
    };
    let nginx = Command::new("/usr/sbin/nginx")
        .args([
            "-p",
            &desk.path(""),
            "-c",
            &config,
            "-e",
            "errors",
            "-g",
            as_self,
        ])
        .spawn();
    let nginx = Running(nginx.expect("nginx; `cargo xtask test` installs it"));
    eventually("nginx", || {
        TcpStream::connect(("127.0.0.1", secure)).is_ok()
    });
    (nginx, [plain, secure])
}

#[test]
fn logs_are_uploaded_over_http_and_https_and_stay_when_the_server_fails() {
    let desk = Desk::new();
    let (log, (nginx, [plain, secure])) =
        (simulate(&desk, "menu", "../../x?y#z"), start_nginx(&desk));
    let upload = |address: String, flags: &[&str]| {
        study(&desk, &["upload", &address])
            .args(flags)
            .output()
            .unwrap()
    };
    assert!(
        upload(format!("http://127.0.0.1:{plain}/logs/a"), &[])
            .status
            .success()
    );
    assert!(
        upload(
            format!("https://127.0.0.1:{secure}/logs/b/"),
            &["--ca", &desk.path("certificate")]
        )
        .status
        .success()
    );
    assert!(
        upload(format!("http://127.0.0.1:{plain}/logs/fragment#top"), &[])
            .status
            .success()
    );
    assert!(
        upload(
            format!("http://127.0.0.1:{plain}/logs/query/?token=a/b#top"),
            &[]
        )
        .status
        .success()
    );
    assert!(
        fs::read_to_string(desk.path("access"))
            .unwrap()
            .contains(".jsonl?token=a/b ")
    );
    let other =
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=other";
    let other = output(Command::new("openssl").args(other.split(' ')));
    let bundle = desk.write(
        "bundle",
        format!(
            "# Two\n{other}{}",
            fs::read_to_string(desk.path("certificate")).unwrap()
        ),
    );
    assert!(
        upload(
            format!("https://127.0.0.1:{secure}/logs/bundle"),
            &["--ca", &bundle]
        )
        .status
        .success()
    );
    assert!(
        complaint(upload(
            format!("https://127.0.0.1:{secure}/logs/c"),
            &["--ca", &desk.path("key")]
        ))
        .contains("holds none")
    );
    let namesakes = ["one/p.jsonl", "two/p.jsonl"].map(|name| desk.write(name, name));
    assert!(
        complaint(upload(
            format!("http://127.0.0.1:{plain}/logs/c"),
            &[&namesakes[0], &namesakes[1]]
        ))
        .contains("one name")
    );
    for folder in ["a", "b", "fragment", "query", "bundle"] {
        assert_eq!(
            fs::read(desk.path(&format!(
                "served/logs/{folder}/{}",
                log.rsplit('/').next().unwrap()
            )))
            .unwrap(),
            fs::read(&log).unwrap()
        );
    }
    assert!(
        complaint(upload(format!("https://127.0.0.1:{secure}/logs/c"), &[]))
            .contains("certificate")
    );
    assert!(complaint(upload(format!("http://127.0.0.1:{plain}/busy"), &[])).contains("503"));
    assert!(complaint(upload(format!("http://127.0.0.1:{plain}/closed"), &[])).contains("403"));
    assert_eq!(
        ["/busy/", "/closed/"].map(|path| fs::read_to_string(desk.path("access"))
            .unwrap()
            .matches(path)
            .count()),
        [4, 1]
    );
    output(Command::new("sh").args(["-c", &format!("kill -STOP {}", nginx.0.id())]));
    assert!(
        complaint(upload(
            format!("http://127.0.0.1:{plain}/logs/d"),
            &["--timeout", "1"]
        ))
        .contains("timeout")
    );
    drop(nginx);
    assert!(
        complaint(upload(format!("http://127.0.0.1:{plain}/logs/e"), &[])).contains("still here")
            && fs::exists(log).unwrap()
    );
}

#[test]
fn the_window_logs_a_real_participant_and_sends_the_log_where_the_plan_says() {
    let (mut screen, desk) = (Screen::new("1000x1000"), Desk::new());
    let (_nginx, [port, _]) = start_nginx(&desk);
    desk.write("t.txt", "Top\n Only\n");
    let conditions = r#"[(name: "a", view: List), (name: "b", view: Outline)]"#;
    let plan = format!(
        r#"(version: 1, name: "s", source: "t.txt", conditions: {conditions}, task_sets: [[(text: "Go", goal: All(["Only"]))]], upload: "http://127.0.0.1:{port}/logs")"#
    );
    screen.start(
        &[
            "study",
            "run",
            &desk.write("plan.ron", plan),
            "--participant",
            "7",
        ],
        &[("NO_PROXY", "*")],
    );
    let sent = desk.path("served/logs/s-7.jsonl");
    eventually("the log on the server", || {
        screen.send("mousemove 200 75 click 1 mousemove 100 800 click 1 sleep 0.3");
        fs::exists(&sent).unwrap()
    });
    assert_eq!(
        report(&desk, &[&sent])["excluded"],
        json!([]),
        "{:?}",
        fs::read_to_string(&sent)
    );
    assert!(
        touches(&report(&desk, &[&sent]))[0]
            .iter()
            .all(|&touches| touches >= 1.0)
    );
}
