//! Other programs on exported formulas: their time alone, without that of writing the files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use itertools::Itertools;
use sidon::{Certificate, Control};

use crate::{header, run};

/// The seconds that a program takes, which must end with one of the codes.
fn seconds(command: &mut Command, codes: &[i32]) -> f64 {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).status();
    let code = status.expect("the program is installed").code();
    assert!(code.is_some_and(|it| codes.contains(&it)), "{command:?}");
    start.elapsed().as_secs_f64()
}

fn files_ending(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("a folder of cases").flatten();
    let paths = entries.map(|entry| entry.path());
    paths
        .filter(|path| path.to_string_lossy().ends_with(ending))
        .collect()
}

fn megabytes(folder: &Path, ending: &str) -> String {
    let files = files_ending(folder, ending).into_iter();
    let bytes: u64 = files.flat_map(fs::metadata).map(|it| it.len()).sum();
    format!("{:.1} MB", bytes as f64 / 1e6)
}

/// Kissat on each case, then our conversion and rate's, all on one thread.
pub(crate) fn proofs(folder: &Path) {
    header(&[
        "Cases",
        "Kissat",
        "Our conversion",
        "Against Kissat",
        "rate",
        "Against ours",
        "DRAT",
        "Our LRAT, packed",
    ]);
    for (question, kept) in [
        ("-t 9 -n 25 --split hyperplane", None),
        ("-t 10 -n 35 --split hyperplane", None),
        ("-t 9 -n 25 --subset-size 15", Some("subset-25.cnf")),
    ] {
        let cases = folder.join("cases");
        run(folder, &format!("encode {question} -o cases"));
        let (mut kissat, mut rate) = (0.0, 0.0);
        for cnf in files_ending(&cases, ".cnf") {
            if kept.is_some_and(|name| !cnf.ends_with(name)) {
                continue;
            }
            let files = [cnf.with_extension("cnf"), cnf.with_extension("drat")];
            kissat += seconds(Command::new("kissat").arg("-q").args(&files), &[20]);
            let mut convert = Command::new("rate");
            convert
                .args(&files)
                .args(["--skip-unit-deletions", "--lrat"]);
            rate += seconds(convert.arg(folder.join("rate.lrat")), &[0]);
        }
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        let (control, start) = (Control::default(), Instant::now());
        let convert = || Certificate::open(&cases, &control)?.convert_proofs(&control);
        let count = one_thread.expect("a thread").install(convert);
        let (count, ours) = (count.expect("true proofs"), start.elapsed().as_secs_f64());
        println!(
            "| {count} of `{question}` | {kissat:.2} s | {ours:.2} s | {:.2} | {rate:.2} s | {:.2} | {} | {} |",
            ours / kissat,
            rate / ours,
            megabytes(&cases, ".drat"),
            megabytes(&cases, ".lrat.zst"),
        );
        fs::remove_dir_all(cases).expect("a scratch folder");
    }
}

/// clasp on smax(8) = 18 in each format that it reads, as the median of three runs.
pub(crate) fn formats(folder: &Path) {
    header(&["Formula", "Size", "clasp", "Against the first row"]);
    let mut peer = None;
    for flags in [
        "-t 8 -n 19",
        "-t 8 -n 19 --format opb",
        "-t 8 --format wcnf",
        "-t 8 -n 19 --encoding matrix",
        "-t 8 -n 19 --encoding matrix --format opb",
    ] {
        run(folder, &format!("encode {flags} -o formula"));
        let file = folder.join("formula");
        let runs = (0..3).map(|_| seconds(Command::new("clasp").arg(&file), &[20, 30]));
        let median = runs.sorted_by(f64::total_cmp).collect_vec()[1];
        println!(
            "| `{flags}` | {:.1} MB | {median:.2} s | {:.2} |",
            fs::metadata(file).expect("a formula").len() as f64 / 1e6,
            median / *peer.get_or_insert(median)
        );
    }
}
