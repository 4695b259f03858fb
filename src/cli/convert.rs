//! `sidon convert`

use std::path::PathBuf;

use super::args::{read, render};
use super::console::{Console, Exit};
use crate::code::Code;
use crate::error::{Result, refuse};
use crate::formats::write::{Form, Format};
use crate::formats::{Content, Hints};

/// Write a set as a code, a code as a set, or either in another format
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon construct -t 8 | sidon convert - --to magma --form generator"
)]
pub(super) struct Args {
    /// A set or a matrix, in any format
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    /// Write a set or a matrix [default: what the format is made for]
    #[arg(long = "form", id = "written_form", value_name = "FORM")]
    form: Option<Form>,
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
    hints: Hints,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        if console.json && self.to != Format::Json {
            refuse!("--json goes only with --to json");
        }
        let mut content = read(&self.file, &self.hints, self.t, console)?.content;
        let form = self.form.unwrap_or(self.to.usual_form(&content));
        if let (Content::Set { points, .. }, true) = (&content, self.no_move && form != Form::Set) {
            content = Content::Code(Code::of_set(points));
        }
        let text = render(&content, self.to, Some(form), console)?;
        console.stream_to(self.output.as_deref(), |out| {
            Ok(out.write_all(text.as_bytes())?)
        })
    }
}
