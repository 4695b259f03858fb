//! `sidon convert`

use std::path::PathBuf;

use sidon::{Content, Error, Form, OutputFormat};

use crate::args::ReadArgs;
use crate::console::{Console, Exit, Result};

/// Write a set as a code, a code as a set, or either in another format
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon construct -t 8 | sidon convert - --to magma --form generator\n  \
                  sidon classify -t 8 --json | sidon convert - --each --to gap"
)]
pub(crate) struct ConvertArgs {
    /// A set or a matrix, in any format
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: OutputFormat,
    /// Write a set or a matrix [default: what the format is made for]
    #[arg(long = "form", id = "written_form", value_name = "FORM")]
    form: Option<Form>,
    /// Write all the objects of a list or a census, as one list
    #[arg(long)]
    each: bool,
    /// Write a set's associated code, without first moving a point to 0
    #[arg(long)]
    no_move: bool,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The dimension of the space, where the points do not show it
    #[arg(short)]
    t: Option<u32>,
    #[command(flatten)]
    reading: ReadArgs,
}

impl ConvertArgs {
    /// Under `--no-move`, a set that is written as a matrix becomes its associated code.
    fn as_asked(&self, content: Content) -> Content {
        let form = self.form.unwrap_or(self.to.usual_form(&content));
        match content {
            Content::Set(set) if self.no_move && form != Form::Set => set.associated_code().into(),
            other => other,
        }
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        if console.json && self.to != OutputFormat::Json {
            return Err(Error::Invalid("--json goes only with --to json".into()));
        }
        let readings = self
            .reading
            .read_list(&self.file, self.t, self.each, console)?;
        let contents: Vec<Content> = readings
            .into_iter()
            .map(|it| self.as_asked(it.content))
            .collect();
        let text = match self.each {
            true => sidon::write_each(&contents, self.to, self.form, &console.control)?,
            false => sidon::write(&contents[0], self.to, self.form, &console.control)?,
        };
        console.stream_to(self.output.as_deref(), |out| {
            Ok(out.write_all(text.as_bytes())?)
        })
    }
}
