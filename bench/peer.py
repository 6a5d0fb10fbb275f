"""Times Nemesis against libCacheSim, and checks that their fault counts agree.

Usage: peer.py NEMESIS

libCacheSim is under the GPL, so it runs only as a separate process. It gets its best case: the
binary trace form, a hash table sized for the cache, and a clock that starts after Python has.
Its time is a player's pass plus its Belady pass. Ours is the whole process, which gives both.
Each has one core, but in the row where Nemesis has two: a pass of theirs cannot use a second.
"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import psutil
from numpy.typing import NDArray

# Our name and theirs, for each player that their Python package has too. Their Random is not
# uniform, so only its time is compared.
PLAYERS = {
    "Lru": "LRU",
    "Fifo": "FIFO",
    "Clock": "Clock",
    "ColdClock": "Clock",
    "InCacheLfu": "LFU",
    "Sieve": "Sieve",
    "Arc": "ARC",
    "Random": "Random",
}
OPTIONS = {"Clock": {"init_freq": 1}}

THEIR_PASS = """
import json, sys, time
import libcachesim as lib
path, name, k, options = json.loads(sys.argv[1])
began = time.perf_counter()
form, sizes = lib.TraceType.ORACLE_GENERAL_TRACE, lib.ReaderInitParam(ignore_obj_size=True)
cache = getattr(lib, name)(k, hashpower=k.bit_length() + 3, **options)
miss_ratio = cache.process_trace(lib.TraceReader(path, form, sizes))[0]
print(json.dumps([miss_ratio, time.perf_counter() - began]))
"""


@dataclass
class Trace:
    path: Path
    requests: int
    k: int


def write_trace(path: Path, pages: NDArray[np.uint64], k: int) -> Trace:
    """Writes the oracleGeneral form, with the next-access field that their Belady needs."""
    order = np.argsort(pages, kind="stable")
    again = pages[order[:-1]] == pages[order[1:]]
    layout = [("time", "<u4"), ("page", "<u8"), ("size", "<u4"), ("next", "<i8")]
    records = np.zeros(len(pages), dtype=layout)
    records["page"], records["size"], records["next"] = pages, 1, -1
    records["next"][order[:-1][again]] = order[1:][again] + 1
    records.tofile(path)
    return Trace(path, len(pages), k)


def zipf(pages: int, requests: int) -> NDArray[np.uint64]:
    """Requests with alpha = 1. The pages have scattered 63-bit names, as real objects do."""
    coins = np.random.default_rng(1)
    weights = 1 / np.arange(1, pages + 1)
    names = coins.integers(1, 2**63, pages, dtype=np.uint64)
    return names[coins.choice(pages, requests, p=weights / weights.sum())]


def theirs(trace: Trace, name: str, options: dict[str, int]) -> tuple[int, float]:
    """The faults and the time of one of their passes."""
    task = json.dumps([str(trace.path), name, trace.k, options])
    with on_cores(1):
        output = subprocess.check_output([sys.executable, "-c", THEIR_PASS, task])
    miss_ratio, seconds = json.loads(output.splitlines()[-1])
    return round(miss_ratio * trace.requests), seconds


@dataclass(frozen=True)
class Row:
    player: str
    laps: int
    cores: int = 1


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    """Keeps the processes that start meanwhile on so many cores, where the system allows it."""
    process = psutil.Process()
    if not hasattr(process, "cpu_affinity"):
        yield
        return
    allowed = process.cpu_affinity()
    process.cpu_affinity(allowed[-count:])
    try:
        yield
    finally:
        process.cpu_affinity(allowed)


def ours(nemesis: str, trace: Trace, row: Row, strategy: str) -> tuple[int, int, float]:
    """The player's faults, the optimum's, and the time of the whole process."""
    scenario = trace.path.with_name("peer.ron")
    sides = f"players: [{row.player}], adversaries: [Oblivious({strategy})]"
    scenario.write_text(f"Paging(k: {trace.k}, rounds: {trace.requests}, {sides})")
    command = [nemesis, "play", str(scenario), "--threads", str(row.cores), "--format", "json"]
    with on_cores(row.cores):
        began = time.perf_counter()
        output = subprocess.check_output(command)
        seconds = time.perf_counter() - began
    result = json.loads(output)["results"][0]
    return result["online_cost"], result["adversary_cost"], seconds


def compare(nemesis: str, trace: Trace, strategy: str, rows: list[Row]) -> None:
    """The two take turns, so that a busy spell slows both. Each figure is a median of the laps."""
    times: dict[Row, list[tuple[float, float, float]]] = {row: [] for row in rows}
    for lap in range(max(row.laps for row in rows)):
        optimum, belady_time = theirs(trace, "Belady", {})
        passes: dict[str, tuple[int, float]] = {}
        for row in (row for row in rows if lap < row.laps):
            player = row.player
            faults, our_optimum, our_time = ours(nemesis, trace, row, strategy)
            if player not in passes:
                passes[player] = theirs(trace, PLAYERS[player], OPTIONS.get(player, {}))
            their_faults, their_time = passes[player]
            if our_optimum != optimum or (faults != their_faults and player != "Random"):
                sys.exit(f"{player}: {faults}, {our_optimum}; theirs {their_faults}, {optimum}")
            times[row].append((our_time, their_time + belady_time, their_time))
    print(f"  The fault counts agree, and the optimum is {optimum:,}.")
    print("  player     cores    ours   theirs   times as fast (range)   without their Belady")
    for row in rows:
        own, both, alone = np.array(times[row]).T
        ratios = both / own
        print(
            f"  {row.player:<11} {row.cores:>3} {np.median(own):>6.3f} s {np.median(both):>6.2f} s"
            f" {np.median(ratios):>10.1f} ({ratios.min():4.1f}-{ratios.max():4.1f})"
            f" {np.median(alone / own):>21.1f}"
        )


def sweep(nemesis: str, trace: Trace) -> None:
    """Times Lru and the optimum at 50 values of k, over the time of the middle one."""

    def seconds(sizes: list[int]) -> float:
        command = [nemesis, "play", "--trace", str(trace.path), "--player", "Lru", "--threads", "1"]
        with on_cores(1):
            began = time.perf_counter()
            subprocess.check_output([*command, "--k", ",".join(map(str, sizes))])
            return time.perf_counter() - began

    sizes = [trace.k * step // 25 for step in range(1, 51)]
    ratios = np.array([seconds(sizes) / seconds([trace.k]) for _ in range(3)])
    spread = f"{ratios.min():.1f}-{ratios.max():.1f}"
    print(f"  50 values of k over one: {np.median(ratios):.1f} ({spread}); the target is under 20")


def main() -> None:
    nemesis = sys.argv[1]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "trace.oracleGeneral"
        print("Cyclic on k + 1 pages, k = 1024, 5 million rounds (target: 10)")
        loop = (np.arange(5_000_000) % 1025 + 1).astype(np.uint64)
        compare(nemesis, write_trace(path, loop, 1024), "Cyclic", [Row("Lru", laps=11)])
        print("Zipf trace, a million pages, 10 million requests, k = 100,000")
        print("(target for Lru: 5 on one core, and 8 on two)")
        trace = write_trace(path, zipf(1_000_000, 10_000_000), 100_000)
        rows = [Row("Lru", laps=5), Row("Lru", laps=5, cores=2)]
        rows += [Row(player, laps=3) for player in PLAYERS if player != "Lru"]
        compare(nemesis, trace, f'Trace(path: "{path.name}")', rows)
        sweep(nemesis, trace)


if __name__ == "__main__":
    main()
