//! The Slurm script of a run folder.

use std::path::Path;

use crate::solve::saving;
use crate::solve::saving::NewFolder;
use crate::trusted::support::error::{Error, Result};

const SCRIPT: &str = "slurm.sh";
/// Within Slurm's default `MaxArraySize`.
const MOST_TASKS: usize = 1000;

/// How many tasks the job array has.
pub(crate) fn array_tasks(shards: usize) -> usize {
    shards.min(MOST_TASKS)
}

/// A path as one shell word, whatever it holds.
fn quoted(path: &Path) -> Result<Vec<u8>> {
    let word = shlex::bytes::try_quote(path.as_os_str().as_encoded_bytes());
    Ok(word
        .map_err(|error| Error::Invalid(error.to_string()))?
        .into_owned())
}

pub(super) fn write(folder: &NewFolder, shards: usize, program: &Path) -> Result<()> {
    let tasks = array_tasks(shards);
    let last = tasks - 1;
    // Slurm expands % and splits at spaces in its own settings, so no path goes there.
    let head = format!(
        "#!/usr/bin/env bash\n#SBATCH --job-name=sidon\n#SBATCH --array=0-{last}\n#SBATCH \
         --output=sidon-%A-%a.log\n#SBATCH --open-mode=append\nshards={shards}\ntasks={tasks}\n"
    );
    // A job starts in any folder, so only a bare name, which the shell looks up, stays relative.
    let is_bare = program.parent() == Some(Path::new(""));
    let program = if is_bare {
        program.into()
    } else {
        std::path::absolute(program)?
    };
    let (run, program) = (
        quoted(&std::path::absolute(folder.path())?)?,
        quoted(&program)?,
    );
    let body = include_str!("slurm.sh")
        .split_once('\n')
        .unwrap_or_default()
        .1;
    let script = [
        head.as_bytes(),
        b"run=",
        &run,
        b"\nprogram=",
        &program,
        b"\n",
        body.as_bytes(),
    ]
    .concat();
    let path = folder.partial().join(SCRIPT);
    saving::write_bytes(&path, script)?;
    #[cfg(unix)]
    std::fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(())
}
