#!/usr/bin/env python3
"""Measures each benchmark program before and after thunkwise, and prints Markdown tables.

Every figure is a ratio, after over before. A time is the least CPU time of several runs.
"""

import argparse
import hashlib
import json
import re
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

LEVELS = ("-O0", "-O", "-O2")


@dataclass(frozen=True)
class Program:
    name: str
    root: Path
    arguments: tuple[str, ...]
    expected: bytes

    @property
    def lines(self) -> int:
        files = self.root.parent.glob("*.hs") if self.root.name == "Main.hs" else [self.root]
        return sum(file.read_bytes().count(b"\n") for file in files)


@dataclass(frozen=True)
class Cost:
    allocation: int
    seconds: float


def find_programs(folder: Path) -> list[Program]:
    programs = []
    for args in sorted(folder.glob("*.args")):
        stem = args.with_suffix("")
        roots = (stem.with_suffix(".hs"), stem.with_suffix(".lhs"), stem / "Main.hs")
        programs.append(Program(stem.name, next(root for root in roots if root.is_file()),
                                tuple(shlex.split(args.read_text())),
                                stem.with_suffix(".stdout").read_bytes()))
    return programs


def child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(program: Program, command: Sequence[str | Path], repeats: int) -> tuple[float, bytes]:
    """The least time, and the last standard error. Stops if the output is wrong."""
    times = []
    for _ in range(repeats):
        start = child_seconds()
        done = subprocess.run(command, capture_output=True, check=True, stdin=subprocess.DEVNULL)
        times.append(child_seconds() - start)
        if done.stdout != program.expected:
            sys.exit(f"{program.name}: wrong output from {shlex.join(map(str, command))}")
    return max(min(times), 1e-4), done.stderr


@dataclass(frozen=True)
class Bench:
    thunkwise: Path
    scratch: Path
    repeats: int

    def optimise(self, program: Program, *flags: str) -> Path:
        """Equal outputs get the same path, so that each is built once."""
        text = subprocess.run([self.thunkwise, program.root, "--quiet", *flags],
                              stdout=subprocess.PIPE, check=True).stdout
        output = self.scratch / hashlib.sha256(text).hexdigest() / "Main.hs"
        output.parent.mkdir(exist_ok=True)
        output.write_bytes(text)
        return output

    def build(self, source: Path, level: str) -> Path:
        folder = self.scratch / (hashlib.sha256(bytes(source)).hexdigest() + level)
        if not (folder / "main").exists():
            folder.mkdir(exist_ok=True)
            subprocess.run(["ghc", "-v0", "-w", "-rtsopts", level, "-i", f"-i{source.parent}",
                            "-outputdir", folder, "-o", folder / "main", source], check=True)
        return folder / "main"

    def build_all(self, jobs: set[tuple[Path, str]]) -> None:
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda job: self.build(*job), jobs))

    def compiled(self, program: Program, source: Path, level: str, repeats: int) -> Cost:
        command = [str(self.build(source, level)), *program.arguments, "+RTS", "-t"]
        seconds, errors = run(program, command, repeats)
        return Cost(int(re.findall(rb"<<ghc: (\d+) bytes", errors)[0]), seconds)

    def instructions(self, program: Program, source: Path) -> int:
        """Under -O2, the collector's included."""
        command = ["valgrind", "--tool=cachegrind", "--cache-sim=no",
                   "--cachegrind-out-file=/dev/null", str(self.build(source, "-O2")),
                   *program.arguments]
        errors = run(program, command, 1)[1]
        return int(re.findall(rb"I +refs: +([\d,]+)", errors)[0].replace(b",", b""))

    def savings(self, program: Program) -> list[float]:
        outputs = [self.optimise(program, f"--target={target}") for target in ("ghc", "ghc-O")]
        self.build_all({(source, "-O2") for source in (program.root, *outputs)})
        before = self.instructions(program, program.root)
        return [*(self.instructions(program, output) / before for output in outputs),
                outputs[1].read_bytes().count(b"\n") / program.lines]

    def interpreted(self, program: Program, source: Path) -> float:
        command = ["runghc", "--ghc-arg=-w", f"-i{source.parent}", str(source), *program.arguments]
        return run(program, command, min(self.repeats, 2))[0]

    def machine_words(self, program: Program, *flags: str) -> int:
        stats = self.scratch / "stats.json"
        self.machine_seconds(program, 1, f"--stats={stats}", *flags)
        return int(json.loads(stats.read_text())["totals"]["words_allocated"])

    def machine_seconds(self, program: Program, repeats: int, *flags: str) -> float:
        return run(program, [self.thunkwise, "run", *flags, program.root, "--",
                             *program.arguments], repeats)[0]

    def gains(self, program: Program) -> list[float]:
        output = self.optimise(program)
        self.build_all({(source, level) for source in (program.root, output) for level in LEVELS})
        row = []
        for level in LEVELS:
            after, before = (self.compiled(program, source, level, self.repeats)
                             for source in (output, program.root))
            row += [after.allocation / before.allocation, after.seconds / before.seconds]
        return row + [
            self.interpreted(program, self.optimise(program, "--target=interpreter"))
            / self.interpreted(program, program.root),
            self.machine_words(program, "--optimise") / self.machine_words(program),
            self.machine_seconds(program, self.repeats, "--optimise")
            / self.machine_seconds(program, self.repeats),
            output.read_bytes().count(b"\n") / program.lines,
        ]

    def allocations(self, programs: Sequence[Program], *flags: str) -> list[float]:
        """The geometric means of the allocation at -O0 and on the machine."""
        outputs = [self.optimise(program, *flags) for program in programs]
        self.build_all({(output, "-O0") for output in outputs})
        return [statistics.geometric_mean(self.compiled(program, output, "-O0", 1).allocation
                                          for program, output in zip(programs, outputs)),
                statistics.geometric_mean(self.machine_words(program, "--optimise", *flags)
                                          for program in programs)]

    def optional_passes(self) -> list[str]:
        listing = subprocess.run([self.thunkwise, "passes"], capture_output=True, text=True,
                                 check=True).stdout
        return [line.split()[0] for line in listing.splitlines() if "(required)" not in line]


def print_heading(*titles: str) -> None:
    print(f"\n| {' | '.join(titles)} |\n|---{'|--:' * (len(titles) - 1)}|")


def print_row(name: str, figures: Sequence[float]) -> None:
    print(f"| {name} | {' | '.join(f'{figure:.2f}' for figure in figures)} |", flush=True)


def print_rows(programs: Sequence[Program], measure: Callable[[Program], list[float]]) -> None:
    rows = []
    for program in programs:
        rows.append(measure(program))
        print_row(program.name, rows[-1])
    print_row("**geometric mean**", [statistics.geometric_mean(column) for column in zip(*rows)])
    print_row("**worst**", [max(column) for column in zip(*rows)])


def print_instructions(bench: Bench, programs: Sequence[Program]) -> None:
    print_heading("Program", "`ghc`", "`ghc-O`", "`ghc-O` lines")
    print_rows(programs, bench.savings)


def print_gains(bench: Bench, programs: Sequence[Program]) -> None:
    print_heading("Program", *(f"`{level}` {cost}" for level in LEVELS
                               for cost in ("alloc", "time")),
                  "`runghc` time", "machine alloc", "machine time", "lines")
    print_rows(programs, bench.gains)


def print_contributions(bench: Bench, programs: Sequence[Program]) -> None:
    print_heading("Without", "`-O0` alloc", "machine alloc")
    full = bench.allocations(programs)
    for name in bench.optional_passes():
        without = bench.allocations(programs, f"--disable={name}")
        print_row(f"`{name}`", [less / all_of for less, all_of in zip(without, full)])


TABLES = {"instructions": print_instructions, "gains": print_gains, "passes": print_contributions}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("thunkwise", type=Path)
    parser.add_argument("folders", nargs="+", type=Path,
                        help="programs, each with NAME.args and NAME.stdout")
    parser.add_argument("--only", choices=TABLES, help="print just this table")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    programs = [program for folder in options.folders
                for program in find_programs(folder.resolve())]
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.thunkwise.resolve(), Path(scratch), options.repeats)
        for name, print_table in TABLES.items():
            if options.only in (None, name):
                print_table(bench, programs)


if __name__ == "__main__":
    main()
