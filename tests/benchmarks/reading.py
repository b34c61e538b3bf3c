"""Processor time and peak memory to load large files, each in a fresh process: `python tests/benchmarks/reading.py`."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl

LOAD = """
import resource, sys, time, tutor
tutor.load(sys.argv[1])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(f"{time.process_time():.1f} s | {peak:.0f} MB")
"""
COSTS = {
    "whole numbers": lambda dice: dice.randrange(1000),
    "two decimals": lambda dice: dice.randrange(100_000) / 100,
    "full floats": lambda dice: dice.random() * 1000,
}
CASES = [(1000, "whole numbers", "csv"), *((2000, costs, "csv") for costs in COSTS), (2000, "whole numbers", "xlsx")]


def rows(size, cost):
    dice = random.Random(0)
    yield ["", *(f"D{j}" for j in range(size)), "Supply"]
    for i in range(size):
        yield [f"S{i}", *(cost(dice) for _ in range(size)), 10]
    yield ["Demand", *[10] * size]


def save(path, table):
    if path.suffix == ".csv":
        with path.open("w") as file:
            file.writelines(",".join(map(str, row)) + "\n" for row in table)
        return
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in table:
        sheet.append(row)
    book.save(path)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for size, costs, kind in CASES:
            save(path := Path(folder, f"table.{kind}"), rows(size, COSTS[costs]))
            found = subprocess.check_output([sys.executable, "-c", LOAD, path], text=True).strip()
            print(
                f"| {size:,} × {size:,} | {costs} | {kind}, {path.stat().st_size / 1e6:.0f} MB | {found} |", flush=True
            )
