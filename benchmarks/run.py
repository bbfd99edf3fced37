"""Time otshell beside foma, and see how it grows. Prints the tables of docs/performance.md."""

import argparse
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from phonology import TASKS
from workloads import GROWTH, RACES, Job

OTSHELL, OTLOOKUP = (str(Path(sysconfig.get_path("scripts"), n)) for n in ("otshell", "otlookup"))
MEASURE = [sys.executable, "-S", str(Path(__file__).resolve().with_name("measure.py"))]
START_UP_RUNS = 50


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measured(command: list[str], folder: Path, stdin: str = "") -> Run:
    (folder / "stdin").write_text(stdin, "utf-8")
    with open(folder / "stdin") as given, open(folder / "stdout", "w") as printed:
        done = subprocess.run(
            [*MEASURE, *command], cwd=folder, stdin=given, stdout=printed, stderr=subprocess.PIPE
        )
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr.decode()}")
    seconds, megabytes = map(float, done.stderr.split()[-2:])
    return Run(seconds, megabytes, (folder / "stdout").read_text("utf-8"))


def script_run(program: str, script: str, folder: Path) -> Run:
    (folder / "script").write_text(script, "utf-8")
    return measured([program, "-q", "-f", "script"], folder)


def heat(job: Job, folder: Path) -> tuple[Run, Run]:
    """One run of foma and one of otshell. It is an error for their results to differ."""
    theirs_script = job.foma_script or job.script
    theirs = script_run("foma", theirs_script, folder)
    if job.lookups:
        theirs, ours = (
            measured([p, "net.bin"], folder, job.lookups) for p in ("flookup", OTLOOKUP)
        )
        agree = theirs.output == ours.output
    elif job.compares_relations:
        ours = script_run(OTSHELL, job.script, folder)
        script_run("foma", theirs_script + "save stack theirs.bin\n", folder)
        test = job.script + "load stack theirs.bin\ntest equivalent\n"
        agree = script_run(OTSHELL, test, folder).output.startswith("1")
    else:
        ours = script_run(OTSHELL, job.script, folder)
        sizes = [re.findall(r"\d+ states, \d+ arcs", run.output) for run in (theirs, ours)]
        agree = bool(sizes[0]) and sizes[0] == sizes[1]
    if not agree:
        sys.exit("the results differ")
    return theirs, ours


def race(names: list[str], runs: int, folder: Path) -> None:
    print("| work | foma | otshell | ratio |\n| --- | --- | --- | --- |")
    for name in names:
        job = RACES[name](folder)
        theirs, ours = map(min, zip(*[heat(job, folder) for _ in range(runs)], strict=True))
        print(f"| {name} | {theirs} | {ours} | {theirs.seconds / ours.seconds:.1f} |", flush=True)


def growth(runs: int, folder: Path) -> None:
    print("\n| work | size | at that size | at ten times it |\n| --- | --- | --- | --- |")
    for name, (workload, size) in GROWTH.items():
        cells = []
        for scaled in (size, 10 * size):
            script = workload(folder, scaled).script
            cells.append(min(script_run(OTSHELL, script, folder) for _ in range(runs)))
        print(f"| {name} | {size:,} | {cells[0]} | {cells[1]} |", flush=True)


def phonology(runs: int, folder: Path) -> None:
    print("\n| work | otshell |\n| --- | --- |")
    for name, task in TASKS.items():
        script = task(folder)
        print(
            f"| {name} | {min(script_run(OTSHELL, script, folder) for _ in range(runs))} |",
            flush=True,
        )


def start_up(folder: Path) -> None:
    """Python alone is timed before each run, as a machine's speed can drift by more than this."""
    print("\n| script | more than `python -c pass` |\n| --- | --- |")
    for name, script in {"empty": "", "`regex a -> b;`": "regex a -> b;"}.items():
        pairs = [
            (measured([sys.executable, "-c", "pass"], folder), script_run(OTSHELL, script, folder))
            for _ in range(START_UP_RUNS)
        ]
        python, ours = map(min, zip(*pairs, strict=True))
        print(f"| {name} | {1000 * (ours.seconds - python.seconds):.0f} ms |")


def main() -> None:
    parts = [*RACES, "growth", "phonology", "start-up"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="the best of this many counts")
    parser.add_argument("parts", nargs="*", help=f"any of: {', '.join(parts)}")
    arguments = parser.parse_args()
    chosen = arguments.parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"there is no part {min(unknown)}")
    races = [name for name in chosen if name in RACES]
    if missing := [p for p in [OTSHELL, *["foma"] * bool(races)] if not shutil.which(p)]:
        parser.error(f"{missing[0]} is not installed")
    with TemporaryDirectory() as folder:
        if races:
            race(races, arguments.runs, Path(folder))
        if "growth" in chosen:
            growth(arguments.runs, Path(folder))
        if "phonology" in chosen:
            phonology(arguments.runs, Path(folder))
        if "start-up" in chosen:
            start_up(Path(folder))


if __name__ == "__main__":
    main()
