"""MiniZinc 2.10, which few systems have as a package. This needs node and npm."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

SEPARATOR = "-" * 10
PACKAGE = "minizinc@4.5.1"


class MiniZinc:
    """A model's data must be in the model's folder, or below it."""

    def __init__(self, folder: Path) -> None:
        self.package = folder / "node_modules" / "minizinc"
        if not self.package.exists():
            subprocess.run(["npm", "install", "--silent", "--prefix", folder, PACKAGE], check=True)

    def run(
        self, files: list[Path], *arguments: str | Path, out: tuple[Path, ...] = (), text: str = ""
    ) -> str:
        command: list[str | Path] = ["node", Path(__file__).with_suffix(".js"), self.package]
        for flag, paths in ("--in", files), ("--out", out):
            command += [word for path in paths for word in (flag, str(path))]
        return subprocess.run(
            [*command, "--", *arguments], input=text, capture_output=True, text=True
        ).stdout

    def flatten(self, model: Path, data: Path, library: Path, flat: Path) -> None:
        """Writes `flat`, and beside it the .ozn file that says how to show a solution."""
        shown, config = flat.with_suffix(".ozn"), flat.with_suffix(".msc")
        solver = {"id": "flat", "name": "flat", "version": "0", "executable": "none"}
        config.write_text(json.dumps(solver | {"mznlib": library.name}))
        flags = ["-c", "--solver", config.name, "--output-mode", "dzn"]
        flags += ["--fzn", flat.name, "--ozn", shown.name]
        self.run([library, config, model.parent], *flags, *inside(model, data), out=(flat, shown))

    def check(
        self, model: Path, data: Path, flat: Path, answer: str
    ) -> tuple[bool | None, int | None]:
        """Gives the last solution of an answer to the original model, as data.

        Returns whether it is one, unless Gecode cannot tell in 20 s, and its objective.
        """
        last, shown = answer.split(SEPARATOR)[-2].lstrip(), flat.with_suffix(".ozn")
        values = self.run([shown], "--ozn-file", shown.name, text=f"{last}{SEPARATOR}\n")
        if SEPARATOR not in values:
            return False, None
        flags = ["--solver", "gecode", "--allow-multiple-assignments", "--output-mode", "dzn"]
        flags += ["--output-objective", "--solver-time-limit", "20000"]
        with tempfile.TemporaryDirectory() as folder:
            solution = Path(folder, "solution.dzn")
            solution.write_text(values.split(SEPARATOR)[0])
            said = self.run([model.parent, solution], *flags, *inside(model, data), solution.name)
        found = re.findall(r"^_objective = (-?\d+)", said, re.MULTILINE)
        is_valid = False if "UNSATISFIABLE" in said else SEPARATOR in said or None
        return is_valid, int(found[-1]) if found else None


def inside(model: Path, data: Path) -> list[Path]:
    """The two files as MiniZinc sees them."""
    return [path.relative_to(model.parent.parent) for path in (model, data)]
