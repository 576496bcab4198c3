//! Runs the shards of a comparison as a Slurm job array.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::budget::Interrupt;
use crate::error::{Error, Result};
use crate::formats::output;

/// A script that runs `arguments` with this program, from this folder, as one of `shards`.
fn script(arguments: &[String], shards: usize) -> std::io::Result<String> {
    let quoted =
        |path: std::path::PathBuf| shell_words::quote(&path.to_string_lossy()).into_owned();
    // Slurm reads directives only up to the first command, so no name can become one.
    Ok(format!(
        "#!/bin/sh\n#SBATCH --job-name=slotsat\n#SBATCH --array=1-{shards}\n#SBATCH --output=shard-%a.log\nset -e\ncd {}\nexec {} compare --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" {}\n",
        quoted(std::env::current_dir()?),
        quoted(std::env::current_exe()?),
        shell_words::join(arguments),
    ))
}

/// Writes the script into `folder`, submits it with `options`, and waits for all shards to end.
pub(crate) fn submit(
    arguments: &[String],
    shards: usize,
    options: &[String],
    folder: &Path,
    interrupt: &Interrupt,
) -> Result<()> {
    let path = folder.join("job.sh");
    output::write_io(&path, |out| out.write_all(script(arguments, shards)?.as_bytes()))?;
    let failed = || Error::io("run sbatch on", &path);
    let mut sbatch = Command::new("sbatch");
    sbatch
        .current_dir(folder)
        .arg("--wait")
        .args(options)
        .arg("job.sh")
        .stdin(Stdio::null())
        .stdout(std::io::stderr());
    let mut child = sbatch.spawn().map_err(failed())?;
    while child.try_wait().map_err(failed())?.is_none() {
        if interrupt.is_triggered() {
            return child.kill().and_then(|()| child.wait()).map(drop).map_err(failed());
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    Ok(())
}
