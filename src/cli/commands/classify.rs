//! `sidon classify`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::json;
use sidon::{Census, CodeCensus, CodeClass, CodeParameters, ListClass, Question};

use crate::args::{ReadArgs, code_question, one_from_stdin};
use crate::console::{Console, Exit, Result, counted, save_text};
use crate::table::{Table, TableFormat};
use crate::{lists, plot};

/// List one set or code for each class, or sort the sets, codes or S-boxes of files into classes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon classify -t 8 --maximal\n  sidon classify -t 9 --count --svg \
                  t9.svg\n  sidon classify --code 13,5\n  sidon classify known.txt new.txt"
)]
pub(crate) struct ClassifyArgs {
    /// Lists of sets, codes or S-boxes, to be sorted into classes. For S-boxes that is
    /// CCZ-equivalence
    #[arg(
        value_name = "FILE",
        conflicts_with_all = ["code", "open", "proof", "min_size", "maximal", "svg"]
    )]
    files: Vec<PathBuf>,
    /// The dimension of the space F_2^T: up to 9; 10 from --min-size 31; 11 from 46; with files, any
    #[arg(short, required_unless_present_any = ["open", "code", "files"])]
    t: Option<u32>,
    /// List the binary [N,K] codes of distance at least D: 5 unless given, or 6
    #[arg(
        long, value_name = "N,K[,D]",
        value_parser = code_question, conflicts_with_all = ["t", "min_size", "svg"]
    )]
    code: Option<Question>,
    /// Show a census that --json or --proof wrote, checking each class and whether any is missing; with
    /// --code, take the codes from it
    #[arg(long, value_name = "FILE", conflicts_with = "t")]
    open: Option<PathBuf>,
    /// Write a certificate that no class is missing to this new folder, for `sidon verify`
    #[arg(long, value_name = "DIR", conflicts_with = "code")]
    proof: Option<PathBuf>,
    /// Only the classes of at least this many points
    #[arg(long, value_name = "N", default_value_t = 0)]
    min_size: usize,
    /// Only the maximal classes; of codes, those of covering radius at most D - 2
    #[arg(long)]
    maximal: bool,
    /// Print only how many classes each size has, or each distance or number of members
    #[arg(long, conflicts_with = "json")]
    count: bool,
    /// How the table is printed
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
    /// Also draw the classes by size
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadArgs,
}

/// How many classes each size has.
pub(super) fn size_table(census: &Census) -> Table {
    let sizes = census.sizes().into_iter();
    let rows = sizes.map(|size| [size.n, size.classes, size.maximal]);
    Table::new(&["n", "classes", "maximal"], rows)
}

/// JSON has the caveat in its fields, which a person may not look at.
fn note_beside_json(caveat: Option<&str>, console: &Console) {
    if let Some(caveat) = caveat.filter(|_| console.json) {
        console.note(caveat);
    }
}

impl ClassifyArgs {
    fn table(&self, census: &Census) -> Table {
        if self.count {
            return size_table(census);
        }
        let rows = census.classes.iter().map(|class| {
            [
                class.n.to_string(),
                class.automorphisms.to_string(),
                (if class.maximal { "yes" } else { "no" }).into(),
                class.points.iter().join(" "),
            ]
        });
        Table::new(&["n", "automorphisms", "maximal", "points"], rows)
    }

    /// Whoever gave the flags knows what they left out. Whoever opens a file may not.
    fn warning(&self, census: &Census) -> Option<String> {
        let shortfall = census.shortfall().filter(|_| self.open.is_some())?;
        let doubt = if census.complete.is_some() {
            ""
        } else {
            "perhaps "
        };
        Some(format!("{doubt}not a whole census: {shortfall}"))
    }

    fn code_table(&self, codes: &CodeCensus) -> Result<Table> {
        if self.count {
            let distances = codes.classes.iter().map(|class| class.d).dedup_with_count();
            return Ok(Table::new(
                &["d", "classes"],
                distances.map(|(count, d)| [d, count]),
            ));
        }
        let row = |class: &CodeClass| {
            let word = |row: &Vec<u8>| row.iter().map(|&bit| char::from(b'0' + bit)).collect();
            let words: Vec<String> = class.code.parity_check()?.iter().map(word).collect();
            Ok([
                class.d.to_string(),
                class.automorphisms.to_string(),
                class.covering_radius.to_string(),
                words.join(" "),
            ])
        };
        let rows = codes.classes.iter().map(row).collect::<Result<Vec<_>>>()?;
        let header = ["d", "automorphisms", "covering radius", "parity-check rows"];
        Ok(Table::new(&header, rows))
    }

    fn list_codes(
        &self,
        code: CodeParameters,
        census: Option<&Census>,
        console: &Console,
    ) -> Result<Exit> {
        let mut codes = sidon::classify_codes(code.n, code.k, code.d, census, &console.control)?;
        if self.maximal {
            codes.keep_maximal();
        }
        let doubt = "perhaps not all the classes: it is unchecked whether the census is whole";
        let caveat = codes.complete.is_none().then_some(doubt);
        note_beside_json(caveat, console);
        console.note(counted(codes.classes.len(), "class", "classes"));
        console.report(&codes, || {
            Ok(self.code_table(&codes)?.render_with(caveat, self.format))
        })
    }

    fn sort_files(&self, console: &Console) -> Result<Exit> {
        one_from_stdin(self.files.iter().map(PathBuf::as_path))?;
        let (mut objects, mut inputs) = (Vec::new(), Vec::new());
        for path in &self.files {
            let readings = self.reading.read_list(path, self.t, true, console)?;
            let (file, first, count) = (path.display().to_string(), objects.len(), readings.len());
            match count {
                _ if self.files.len() == 1 => {}
                0 => {}
                1 => console.note(format!("{file}: its place is {first}")),
                _ => console.note(format!(
                    "{file}: its places are {first} to {}",
                    first + count - 1
                )),
            }
            inputs.push(json!({"file": file, "first": first, "count": count}));
            objects.extend(readings.into_iter().map(|reading| reading.content));
        }
        let classes = sidon::classify_list(&objects, &console.control)?;
        let all = counted(objects.len(), "object", "objects");
        console.note(format!(
            "{all} in {}",
            counted(classes.len(), "class", "classes")
        ));
        let fields = |ListClass {
                          members, canonical, ..
                      }: &ListClass| {
            json!({"members": members, "automorphisms": canonical.automorphisms, "canonical": canonical.key})
        };
        let listed = classes.iter().map(fields).collect_vec();
        console.report(&json!({"inputs": inputs, "classes": listed}), || {
            let table = if self.count {
                lists::class_sizes
            } else {
                lists::class_table
            };
            Ok(table(&classes).render(self.format))
        })
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        if !self.files.is_empty() {
            return self.sort_files(console);
        }
        let open = |path| Census::open_path(path, &console.control);
        let opened = self.open.as_ref().map(open).transpose()?;
        if let Some(code) = self.code.as_ref().and_then(Question::parameters) {
            return self.list_codes(code, opened.as_ref(), console);
        }
        let t = opened
            .as_ref()
            .map(|census| census.t)
            .or(self.t)
            .unwrap_or(0);
        let mut census = match (&self.proof, opened) {
            (Some(folder), opened) => {
                sidon::certify_census(t, self.min_size, opened.as_ref(), folder, &console.control)?
            }
            (None, Some(census)) => census,
            (None, None) => sidon::classify(t, self.min_size, &console.control)?,
        };
        census.narrow(self.min_size, self.maximal);
        let caveat = self.warning(&census);
        note_beside_json(caveat.as_deref(), console);
        if let Some(path) = &self.svg {
            save_text(path, &plot::classes(&census)?)?;
        }
        console.note(counted(census.classes.len(), "class", "classes"));
        console.print(&if console.json {
            census.to_json()?
        } else {
            self.table(&census)
                .render_with(caveat.as_deref(), self.format)
        })
    }
}
