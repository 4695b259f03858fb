//! The Slurm script: on a real cluster, and its jobs by hand.

use serde_json::{Value, json};

use crate::support::{PROGRAM, Scratch, eventually, files, project};

fn answer(dir: &Scratch, run: &str) -> Value {
    eventually(|| dir.path(run).join("answer.json").exists());
    serde_json::from_str(&dir.read(&format!("{run}/answer.json"))).unwrap()
}

/// Makes `spy` a stand-in for the program, which logs each call and the partition and account of its job.
fn write_spy(dir: &Scratch) -> String {
    let log = dir.path("calls");
    let call = "$* in $SLURM_JOB_PARTITION for $SLURM_JOB_ACCOUNT";
    dir.write(
        "spy",
        format!(
            "#!/bin/sh\necho \"{call}\" >> '{}'\nexec '{PROGRAM}' \"$@\"\n",
            log.display()
        ),
    );
    dir.shell("chmod +x spy").ends(0, "");
    format!("SIDON='{}'", dir.path("spy").display())
}

/// What Slurm tells a task.
const TASK: &str = "SLURM_JOB_ID=7 SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=1";

#[test]
fn a_task_uses_its_processors_and_takes_the_shards_past_the_array() {
    let dir = Scratch::new();
    let spy = write_spy(&dir);
    dir.json("plan -t 10 -n 35 --shards 8 --sample 0 -o run");
    let calls = |cpus: &str| {
        let start = "env -u SLURM_CPUS_PER_TASK -u SLURM_CPUS_ON_NODE";
        dir.shell(&format!(
            "{start} {spy} {TASK} {cpus} bash run/slurm.sh work run 3 && cat calls && rm calls"
        ))
    };
    calls("SLURM_CPUS_ON_NODE=5")
        .ends(0, "1/8 --threads 5")
        .ends(0, "4/8 --threads 5")
        .ends(0, "7/8 --threads 5");
    calls("SLURM_CPUS_ON_NODE=5 SLURM_CPUS_PER_TASK=2").ends(0, "1/8 --threads 2");
    calls("").ends(0, "1/8 in");
}

#[test]
fn a_failed_collector_keeps_a_good_answer() {
    let dir = Scratch::new();
    dir.json("plan -t 9 -n 25 --sample 0 -o run");
    let collect =
        |program: &str| dir.shell(&format!("{program} {TASK} bash run/slurm.sh collect run"));
    collect("").ends(3, "");
    assert_eq!(answer(&dir, "run")["verdict"], "unknown");
    dir.json("work run");
    collect("").ends(0, "");
    let good = answer(&dir, "run");
    assert_eq!(good["verdict"], "none");
    collect("SIDON=false").ends(1, "");
    collect("SIDON=/missing").ends(127, "");
    dir.shell("rm -r run/results").ends(0, "");
    collect("").ends(3, "");
    assert_eq!(answer(&dir, "run"), good);
    assert_eq!(files(&dir.path("run/logs")).len(), 1);
}

#[test]
#[ignore = "needs a Slurm cluster: run it under .ci/with-slurm"]
fn slurm_runs_a_folder_with_an_awkward_path() {
    let dir = Scratch::new();
    for (submit, end) in [("bash", "%j"), ("sbatch", "%j"), ("bash", "\\")] {
        let run = format!("{submit} it's \"a\" $HOME `run` {end}");
        let quoted = shlex::try_quote(&run).unwrap();
        dir.json(&format!(
            "plan -t 10 -n 35 --shards 3 --sample 0 -o {quoted}"
        ));
        dir.shell(&format!("{submit} {quoted}/slurm.sh"))
            .ends(0, "Submitted");
        let answer = answer(&dir, &run);
        assert_eq!(
            (&answer["verdict"], &answer["missing"]),
            (&json!("none"), &json!([]))
        );
    }
    dir.shell(&format!(
        "shellcheck bash*/slurm.sh --exclude=SC2016 {}",
        project(".ci/with-slurm").display()
    ))
    .ends(0, "");
}

#[test]
#[ignore = "needs a Slurm cluster: run it under .ci/with-slurm"]
fn slurm_options_reach_the_workers_and_the_collector() {
    let options = "-Q --chdir=/ --partition=other --account=lab --exclusive";
    for submit in [
        format!("bash run/slurm.sh {options}"),
        format!("sbatch {options} run/slurm.sh"),
    ] {
        let dir = Scratch::new();
        let spy = write_spy(&dir);
        dir.json("plan -t 10 -n 35 --shards 2 --sample 0 -o run");
        assert_eq!(dir.shell(&format!("{spy} {submit}")).ends(0, "").out, "");
        assert_eq!(answer(&dir, "run")["verdict"], "none");
        let (calls, cpus) = (dir.read("calls"), dir.shell("sinfo -h -p other -o %c").out);
        assert!(
            calls.contains(&format!("1/2 --threads {} in other for lab", cpus.trim())),
            "{calls}"
        );
        assert!(
            calls.lines().count() == 3
                && calls.lines().all(|call| call.ends_with("in other for lab")),
            "{calls}"
        );
    }
}

#[test]
#[ignore = "needs a Slurm cluster: run it under .ci/with-slurm"]
fn slurm_accepts_more_shards_than_an_array_may_have_tasks() {
    let dir = Scratch::new();
    let many_cases = "-t 11 -n 49 --engine varisat --split four-layers";
    let plan = format!("plan {many_cases} --shards 1500 --sample 0 -o run");
    assert_eq!(dir.json(&plan)["shards"], 1500);
    for submit in [
        "bash run/slurm.sh --hold --job-name=many",
        "sbatch --hold --job-name=many run/slurm.sh",
    ] {
        dir.shell(&format!(
            "{submit} && squeue -h --name=many -o %K; scancel --name=many"
        ))
        .ends(0, "0-999");
    }
}

#[test]
#[ignore = "needs a Slurm cluster: run it under .ci/with-slurm"]
fn slurm_runs_every_case_whatever_the_array() {
    for submit in [
        "bash run/slurm.sh --array=1-2",
        "sbatch --array=0-1 run/slurm.sh",
        "sbatch --array=3,7 run/slurm.sh",
    ] {
        let dir = Scratch::new();
        dir.json("plan -t 10 -n 35 --shards 5 --sample 0 -o run");
        dir.shell(submit).ends(0, "Submitted");
        assert_eq!(answer(&dir, "run")["verdict"], "none", "{submit}");
    }
}

#[test]
#[ignore = "needs a Slurm cluster: run it under .ci/with-slurm"]
fn slurm_notices_reach_the_logs_and_limits_reach_the_collector() {
    let limits = "--time=7 --mem=1 --job-name=limited";
    for submit in [
        format!("bash run/slurm.sh {limits}"),
        format!("sbatch {limits} run/slurm.sh"),
    ] {
        let dir = Scratch::new();
        dir.json("plan -t 9 -n 25 --shards 1 --sample 0 -o run");
        let stand_in = "#!/bin/sh\n[ $1 = work ] && echo $SLURM_JOB_ID > started && exec sleep 600\n\
                        scontrol show job $SLURM_JOB_ID > draft; mv draft collector";
        dir.write("stand-in", stand_in);
        dir.shell(&format!("chmod +x stand-in; SIDON=$PWD/stand-in {submit}"))
            .ends(0, "Submitted");
        eventually(|| dir.path("run/started").exists());
        // Slurm words the end of a cancelled job in the same place as that of one out of time.
        dir.shell("scancel $(cat run/started)_0").ends(0, "");
        eventually(|| dir.path("run/collector").exists());
        dir.shell("cat run/collector run/logs/*.log")
            .ends(0, "TimeLimit=00:07:00")
            .ends(0, "MinMemoryNode=1M")
            .ends(0, "CANCELLED AT");
    }
}
