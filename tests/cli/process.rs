//! Closed pipes, hang-ups and kills.

use std::process::{Child, Command, Stdio};
use std::thread::JoinHandle;

use crate::support::{PROGRAM, Ran, Scratch, eventually};

#[test]
fn a_closed_pipe_is_quiet_and_changes_no_exit_code() {
    let dir = Scratch::new();
    dir.shell("sidon solve -t 6 -n 10 --engine varisat --proof broken && rm broken/*.lrat.zst")
        .ends(0, "");
    dir.write("liar", "echo s UNSATISFIABLE");
    for (arguments, code) in [
        ("verify broken", 1),
        ("verify broken --json", 1),
        ("crosscheck --max-dim 3 --solver 'sh liar'", 1),
        ("solve -t 11 -n 49 --timeout 100ms", 3),
        ("max -t 12 --timeout 100ms", 3),
        ("enumerate -t 9 --count --timeout 100ms --json", 3),
        ("solve -t 5 -n 7 --sat-exit-codes", 10),
        ("solve -t 5 -n 8 --sat-exit-codes", 20),
        ("enumerate -t 9", 0),
        ("enumerate -t 9 --json", 0),
        ("encode -t 8 -n 19", 0),
        ("encode -t 8 -n 19 -o /dev/stdout", 0),
        ("bounds", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran = Ran::from(
            dir.command(arguments)
                .stdout(writer.try_clone().unwrap())
                .output()
                .unwrap(),
        );
        assert!(
            ran.code == Some(code) && !ran.err.contains("pipe"),
            "{arguments}: {:?} {}",
            ran.code,
            ran.err
        );
        let status = dir
            .command(arguments)
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .status();
        assert_eq!(status.unwrap().code(), Some(code), "{arguments}");
    }
}

fn signal(name: &str, process: impl std::fmt::Display) -> bool {
    let mut kill = Command::new("sh");
    kill.args(["-c", &format!("kill -s {name} {process}")])
        .stderr(Stdio::null())
        .status()
        .unwrap()
        .success()
}

/// Starts a worker through the launcher, and returns once its solver waits for the file `go`.
/// The solver does its waiting in a child. The thread ends when that child has closed a pipe, by ending.
fn waiting_worker(dir: &Scratch, launcher: &str) -> (Child, JoinHandle<()>) {
    dir.shell("mkfifo pipe").ends(0, "");
    let pipe = dir.path("pipe");
    let listener = std::thread::spawn(move || drop(std::fs::read(pipe).unwrap()));
    dir.write(
        "wait",
        "exec 3> pipe; : > started; while [ -e started ] && [ ! -e go ]; do sleep 0.05; done",
    );
    dir.write("solver", "sh wait; echo s UNSATISFIABLE");
    dir.json("plan -t 5 -n 8 --solver 'sh solver' --sample 0 -o run");
    let mut worker = Command::new(launcher);
    worker
        .args([PROGRAM, "work", "run"])
        .current_dir(dir.path(""))
        .env("TMPDIR", dir.path(""));
    let worker = worker
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    eventually(|| dir.path("started").exists());
    (worker, listener)
}

#[test]
fn under_nohup_a_hang_up_stops_nothing() {
    let dir = Scratch::new();
    let (mut worker, _) = waiting_worker(&dir, "nohup");
    assert!(signal("HUP", worker.id()));
    std::thread::sleep(std::time::Duration::from_millis(300));
    dir.write("go", "");
    assert!(worker.wait().unwrap().success());
    assert_eq!(dir.json("collect run")["verdict"], "none");
}

#[test]
fn a_solver_does_not_outlive_its_worker() {
    for (name, code) in [("KILL", None), ("TERM", Some(3)), ("INT", Some(3))] {
        let dir = Scratch::new();
        let (mut worker, listener) = waiting_worker(&dir, "env");
        assert!(!listener.is_finished());
        assert!(signal(name, worker.id()));
        assert_eq!(worker.wait().unwrap().code(), code);
        eventually(|| listener.is_finished());
        dir.run("collect run").ends(3, "unknown");
    }
}
