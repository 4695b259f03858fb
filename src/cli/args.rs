//! The arguments that several commands share.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use sidon::{
    Census, Content, Digits, Encoding, Engine, Error, Form, Hints, Input, InputFormat, Meaning,
    OutputFormat, Question, Reading, Settings, Split, Symmetry,
};

use crate::console::{Console, Result};

/// The question of `--code`.
pub(crate) fn code_question(text: &str) -> std::result::Result<Question, String> {
    let numbers = text
        .trim_matches(['[', ']'])
        .split(',')
        .map(|number| number.trim().parse().ok());
    match numbers.collect_vec()[..] {
        [Some(n), Some(k)] => Ok(Question::code(n, k, 5)),
        [Some(n), Some(k), Some(d)] => {
            Ok(Question::code(n, k, u64::try_into(d).unwrap_or(u32::MAX)))
        }
        _ => Err("expected N,K or N,K,D, such as 17,9,5".into()),
    }
}

/// The flags that settle how a file is read.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub(crate) struct ReadArgs {
    /// What the file holds
    #[arg(long = "as", value_name = "FORM")]
    meaning: Option<Meaning>,
    /// The file's format [default: the one that its signature shows]
    #[arg(long, value_name = "FORMAT")]
    from: Option<InputFormat>,
    /// The column of a table that holds the points: its name, its number from 1, or `all`
    #[arg(long)]
    column: Option<String>,
    /// What a word of digits means
    #[arg(long)]
    digits: Option<Digits>,
    /// The field of the file's powers and polynomials: 0x11d, x^8+x^4+x^3+x^2+1, or GF(2^8) for
    /// the Conway polynomial
    #[arg(long, value_name = "POLYNOMIAL", value_parser = sidon::parse_modulus)]
    modulus: Option<u64>,
    /// Swap the rows and columns of a matrix
    #[arg(long)]
    transpose: bool,
    /// Take no evidence from headings, comments and the file's name
    #[arg(long)]
    ignore_text: bool,
}

impl ReadArgs {
    pub(crate) fn hints(&self) -> Hints {
        let mut hints = Hints::default();
        hints.meaning = self.meaning;
        hints.from = self.from;
        hints.column = self.column.clone();
        hints.digits = self.digits;
        hints.modulus = self.modulus;
        hints.transpose = self.transpose;
        hints.ignore_text = self.ignore_text;
        hints
    }

    /// Reads a set or code, and says how.
    pub(crate) fn read(&self, path: &Path, t: Option<u32>, console: &Console) -> Result<Reading> {
        let mut hints = self.hints();
        hints.t = t;
        let reading = sidon::read(Input::open(path)?, &hints, &console.control)?;
        for note in &reading.notes {
            console.note(format!("{}: {note}", path.display()));
        }
        Ok(reading)
    }

    /// The same for `each` object of a file, or else its only one.
    pub(crate) fn read_list(
        &self,
        path: &Path,
        t: Option<u32>,
        each: bool,
        console: &Console,
    ) -> Result<Vec<Reading>> {
        if !each {
            return Ok(vec![self.read(path, t, console)?]);
        }
        let mut hints = self.hints();
        hints.t = t;
        sidon::read_each(Input::open(path)?, &hints, &console.control)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Question", group(clap::ArgGroup::new("size").arg("n")))]
pub(crate) struct QuestionArgs {
    /// The dimension of the space F_2^T
    #[arg(short, required_unless_present = "code", requires = "size")]
    pub(crate) t: Option<u32>,
    /// The number of points
    #[arg(short, requires = "t")]
    n: Option<u64>,
    /// Ask for a binary [N,K] code of distance at least D: 5 unless given, at most 6
    #[arg(
        long, value_name = "N,K[,D]",
        value_parser = code_question, conflicts_with_all = ["t", "n"]
    )]
    code: Option<Question>,
    /// Ask for a set that extends this one, in its own coordinates
    #[arg(long, value_name = "FILE")]
    containing: Option<PathBuf>,
    /// Ask for a set of at least N points that these affine maps keep
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "containing"])]
    group: Option<PathBuf>,
    /// Ask for a set of just N points to which none can be added: a code of covering radius <= 3
    #[arg(long, conflicts_with = "group")]
    maximal: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

impl QuestionArgs {
    pub(crate) fn has_size(&self) -> bool {
        self.n.is_some() || self.code.is_some()
    }

    /// Without a size, it asks for as few points as can be.
    pub(crate) fn question(&self, console: &Console) -> Result<Question> {
        let of_set = || Question::set(self.t.unwrap_or(0), self.n.unwrap_or(1));
        let mut question = self.code.clone().unwrap_or_else(of_set);
        if self.maximal {
            question = question.maximal();
        }
        question.validate()?;
        let t = question.size().map(|size| size.t);
        if let Some(path) = &self.containing {
            let in_file = |error: Error| error.at(path.display());
            let given = self
                .reading
                .read(path, t, console)?
                .content
                .to_set()
                .map_err(in_file)?;
            if !self.has_size() {
                let least = Question::set(t.unwrap_or(0), given.points().len().max(1) as u64);
                question = if self.maximal { least.maximal() } else { least };
            }
            question = question.containing(given.points().to_vec());
            question.validate().map_err(in_file)?;
        }
        if let (Some(path), Some(t)) = (&self.group, t) {
            question = question.kept_by(sidon::read_group_noting(
                Input::open(path)?,
                t,
                &console.control,
            )?);
        }
        Ok(question)
    }
}

#[derive(clap::Args)]
pub(crate) struct StyleArgs {
    /// How a SAT engine's cases become clauses [default: points]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// How much symmetry the clauses break [default: full]
    #[arg(long)]
    symmetry: Option<Symmetry>,
    /// How the question is split into cases
    #[arg(long, value_enum, default_value_t)]
    split: Split,
    /// The points in a subset of `--split subsets`: fewer give harder cases [default: N - 1]
    #[arg(long, value_name = "M")]
    subset_size: Option<u64>,
}

impl StyleArgs {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.encoding = self.encoding.unwrap_or_default();
        settings.symmetry = self.symmetry.unwrap_or_default();
        settings.split = self.split;
        settings.subset_size = self.subset_size;
        settings
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub(crate) struct MethodArgs {
    /// What does the work
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// An outside SAT solver, given the CNF's path last, or in the place of {cnf}
    #[arg(long, value_name = "COMMAND")]
    solver: Option<String>,
    /// Take the sections from this census or certificate of F_2^(T-1); a "none" then rests on it,
    /// unless --proof certifies both
    #[arg(long, value_name = "FILE")]
    census: Option<PathBuf>,
    #[command(flatten)]
    style: StyleArgs,
}

impl MethodArgs {
    /// The settings, for a job that writes a certificate or for one that does not.
    pub(crate) fn settings(&self, certifies: bool, console: &Console) -> Result<Settings> {
        let mut settings = self.style.settings();
        settings.engine = self.engine;
        settings.solver = self.solver.clone();
        if let Some(path) = &self.census {
            settings.census = Some(Census::open_path(path, &console.control)?);
        }
        let names_a_style = self.style.encoding.is_some() || self.style.symmetry.is_some();
        if !certifies && !settings.uses_sat()? && names_a_style {
            console
                .note("--encoding and --symmetry apply only to SAT solvers: add --engine varisat");
        }
        Ok(settings)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Proofs")]
pub(crate) struct ProofArgs {
    /// Write a certificate to this new folder, for `sidon verify`
    #[arg(long, value_name = "DIR")]
    pub(crate) proof: Option<PathBuf>,
    /// Check each case's proof and delete it, to spare the disk; the folder may not verify
    #[arg(long, requires = "proof")]
    discard_proofs: bool,
}

impl ProofArgs {
    pub(crate) fn settings(&self, method: &MethodArgs, console: &Console) -> Result<Settings> {
        let mut settings = method.settings(self.proof.is_some(), console)?;
        settings.discard_proofs = self.discard_proofs;
        Ok(settings)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct WitnessArgs {
    /// Print only the witness, in this format
    #[arg(long, conflicts_with = "json")]
    format: Option<OutputFormat>,
    /// Write it as a set or as a matrix [default: what the format is made for]
    #[arg(
        long = "form",
        id = "written_form",
        value_name = "FORM",
        requires = "format"
    )]
    form: Option<Form>,
}

impl WitnessArgs {
    /// Whether the witness is printed without the report.
    pub(crate) fn stands_alone(&self) -> bool {
        self.format.is_some()
    }

    /// The report with its witness; or under `--format`, the witness alone, with the report as a
    /// note.
    pub(crate) fn text(
        &self,
        report: String,
        witness: Option<Content>,
        console: &Console,
    ) -> Result<String> {
        let Some(witness) = witness else {
            return Ok(report);
        };
        if let Some(format) = self.format {
            console.note(report.trim_end());
            return sidon::write(&witness, format, self.form, &console.control);
        }
        let format = match &witness {
            // The whole space has a parity-check matrix without rows.
            Content::Code(code) if code.dimension() == code.length() => return Ok(report),
            Content::Code(_) => OutputFormat::Bits,
            Content::Set(_) => OutputFormat::Integers,
        };
        Ok(report + &sidon::write(&witness, format, None, &console.control)?)
    }
}

pub(crate) fn one_from_stdin<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    if paths
        .into_iter()
        .filter(|&path| path == Path::new("-"))
        .count()
        > 1
    {
        return Err(Error::Invalid(
            "only one of the files can be standard input".into(),
        ));
    }
    Ok(())
}
