"""Derives ITC 2019 instances, to show whether settings carry over to ones they were not tuned on.

Each class loses some of the times and rooms that a given timetable does not use. Other unused ones
get dearer, and all weights are multiplied by one factor. The timetable is still feasible and
nothing has become cheaper, so its cost times that factor is as good a reference as it was before.
"""

import argparse
import random
import xml.etree.ElementTree as ET
from pathlib import Path

from common import slotsat


def thin(options: list[ET.Element], parent: ET.Element, drop: float, rng: random.Random) -> None:
    for option in options:
        if rng.random() < drop:
            parent.remove(option)
        else:
            option.set("penalty", str(int(option.attrib["penalty"]) * rng.choice([1, 1, 2])))


def derive(instance: Path, solution: Path, drop: float, factor: int, seed: int) -> ET.Element:
    root, rng = ET.parse(instance).getroot(), random.Random(seed)
    placed = {entry.attrib["id"]: entry.attrib for entry in ET.parse(solution).getroot()}
    for entry in root.iterfind("courses/course/config/subpart/class"):
        place = placed[entry.attrib["id"]]
        times = [
            time
            for time in entry.findall("time")
            if any(time.get(key) != place[key] for key in ("days", "start", "weeks"))
        ]
        rooms = [room for room in entry.findall("room") if room.get("id") != place.get("room")]
        thin(times + rooms, entry, drop, rng)
    for weights in root.iterfind("optimization"):
        weights.attrib = {name: str(factor * int(value)) for name, value in weights.items()}
    return root


def cost(instance: Path, solution: Path) -> int:
    return int(slotsat("check", instance, solution)["cost"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="+", type=Path)
    parser.add_argument("--solutions", required=True, help="their timetables; {} stands for a name")
    parser.add_argument("--output", required=True, type=Path, help="a folder")
    parser.add_argument("--drop", type=float, default=0.25, help="the part of the options to drop")
    parser.add_argument("--factor", type=int, default=3)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    rows = ["file\tbest_known"]
    for instance in args.instances:
        solution, path = Path(args.solutions.format(instance.stem)), args.output / instance.name
        ET.ElementTree(derive(instance, solution, args.drop, args.factor, args.seed)).write(path)
        rows.append(f"{path.name}\t{cost(path, solution)}")
    (args.output / "reference.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
