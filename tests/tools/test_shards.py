import os
import shutil
import subprocess
from pathlib import Path

# Stands in for Slurm: runs the script once for each index of its array.
SBATCH = """#!/bin/sh
for script; do :; done
for index in $(seq "$(sed -n 's/^#SBATCH --array=1-//p' "$script")"); do
    SLURM_ARRAY_TASK_ID=$index sh "$script"
done
"""


def test_shards_run_under_gnu_parallel(slotsat, program):
    grid = ["compare", "department.xml", "--seed", "1,2,3,4", "--results", "runs"]
    shards = ["--shard", "{}/3", ":::", "1", "2", "3"]
    subprocess.run([program("parallel"), "slotsat", *grid, *shards], check=True)
    assert [run["status"] for run in slotsat(*grid)["runs"]] == ["optimal"] * 4
    assert sorted(os.listdir("runs")) == ["runs-1.jsonl", "runs-2.jsonl", "runs-3.jsonl"]


def test_names_stay_text_in_the_job_script(slotsat, monkeypatch, tmp_path):
    Path("sbatch").write_text(SBATCH)
    Path("sbatch").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    name = "it's $(touch made) `touch made`\ntouch made;.xml"
    shutil.copy("department.xml", name)
    runs = slotsat("compare", name, "--seed", "1,2,3", "--results", "runs", "--slurm", "2")["runs"]
    assert [(run["instance"], run["status"]) for run in runs] == [(name, "optimal")] * 3
    assert not list(tmp_path.rglob("made"))
