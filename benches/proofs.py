"""Solve WCNF files with and without a proof, and check each proof with VeriPB.

proofs.py [--seconds 30] [--veripb PROGRAM] FILE...
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

from common import geometric_mean, print_header, print_row, slotsat

SOLVED = ("optimal", "infeasible")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--veripb", default="veripb")
    arguments = parser.parse_args()
    print_header("file", "plain", "s", "with a proof", "s", "MB", "VeriPB", "s")
    solved, accepted, ratios = 0, 0, []
    for path in arguments.files:
        with tempfile.TemporaryDirectory() as folder:
            proof, limit = Path(folder, "proof"), arguments.seconds
            flags = ["-o", Path(folder, "solution"), "--threads", 1, "--time-limit", limit]
            plain = slotsat("solve", path, *flags)
            if plain["status"] not in SOLVED:
                print_row(path.name, plain["status"], plain["seconds"], *[None] * 5)
                continue
            solved += 1
            logged = slotsat("solve", path, *flags, "--proof", proof)
            verdict, started = None, time.monotonic()
            if logged["status"] in SOLVED:
                command = [arguments.veripb, logged["proof_formula"], str(proof)]
                checked = subprocess.run(command, capture_output=True, text=True, check=False)
                is_same = logged.get("cost") == plain.get("cost")
                verdict = "accepts" if checked.returncode == 0 and is_same else "REJECTS"
                accepted += verdict == "accepts"
                ratios.append(max(logged["seconds"], 0.01) / max(plain["seconds"], 0.01))
            results = [result[key] for result in (plain, logged) for key in ("status", "seconds")]
            size, seconds = proof.stat().st_size / 1e6, time.monotonic() - started
            print_row(path.name, *results, f"{size:.1f}", verdict, f"{seconds:.1f}")
    print(f"\n{solved} solved, {accepted} with an accepted proof,", end=" ")
    print(f"in {geometric_mean(ratios):.2f} of the time")


if __name__ == "__main__":
    main()
