#!/usr/bin/env python3
"""Measures thunkwise itself, phase by phase, beside GHC on the same files; prints Markdown.

The program is made of renamed copies of the benchmark programs that have one module.
"""

import argparse
import itertools
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_kib: int
    elapsed: float | None = None
    errors: str = ""


def write_program(folder: Path, sources: Sequence[Path], wanted_lines: int) -> int:
    """Writes Main.hs and its modules, and returns how many lines they have."""
    folder.mkdir()
    names: list[str] = []
    lines = 0
    for source in itertools.cycle(sources):
        if lines >= wanted_lines:
            break
        names.append(f"Part{len(names)}")
        heading = f"module {names[-1]} (main) where"
        text, found = re.subn(r"^module Main.*where", heading, source.read_text(), flags=re.M)
        if not found:
            text = re.sub(r"^import", f"{heading}\nimport", text, count=1, flags=re.M)
        (folder / f"{names[-1]}.hs").write_text(text)
        lines += text.count("\n")
    root = ["module Main (main) where", *(f"import qualified {name}" for name in names),
            "main :: IO ()", "main = do", *(f"  {name}.main" for name in names)]
    (folder / "Main.hs").write_text("\n".join(root) + "\n")
    return lines + len(root)


def measure(command: Sequence[str | Path], folder: Path) -> Cost:
    """The processor time, peak memory and elapsed time of one run."""
    with tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        errors.seek(0)
        if status != 0:
            sys.exit(errors.read())
        return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss,
                    time.monotonic() - start, errors.read())


def phases(timings: str) -> dict[str, Cost]:
    """Adds up the runs of each phase. The peak is the process's, when the last of them ends."""
    found: dict[str, Cost] = {}
    for name, milliseconds, peak in re.findall(r"^(\S.*?) +([\d.]+) +\d+ +(\d+)$", timings, re.M):
        earlier = found.get(name, Cost(0, 0))
        found[name] = Cost(earlier.seconds + float(milliseconds) / 1000, int(peak))
    del found["total"]
    return found


def print_row(name: str, lines: int, cost: Cost) -> None:
    elapsed = "" if cost.elapsed is None else f"{cost.elapsed:.2f} "
    print(f"| {name} | {cost.seconds:.2f} | {lines / max(cost.seconds, 1e-4):,.0f} "
          f"| {cost.peak_kib // 1024:,} | {elapsed}|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("thunkwise", type=Path)
    parser.add_argument("folder", type=Path, help="the benchmark programs")
    parser.add_argument("--lines", type=int, default=10000)
    parser.add_argument("--no-ghc", action="store_true", help="leave out GHC's rows")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "program"
        lines = write_program(folder, sorted(options.folder.glob("*.hs")), options.lines)
        print(f"\n| {lines:,} lines | Processor seconds | Lines a second | Peak MB | Elapsed |\n"
              "|---|--:|--:|--:|--:|")
        command = [options.thunkwise.resolve(), "Main.hs", "--quiet", "--timings"]
        best = min((measure(command, folder) for _ in range(3)), key=lambda cost: cost.seconds)
        for name, cost in phases(best.errors).items():
            print_row(name, lines, cost)
        print_row("**thunkwise**", lines, best)
        for flags in () if options.no_ghc else ("-fno-code", "-O -c"):
            print_row(f"`ghc {flags}`", lines,
                      measure(["ghc", "--make", "-v0", "-w", *flags.split(), "Main.hs"], folder))


if __name__ == "__main__":
    main()
