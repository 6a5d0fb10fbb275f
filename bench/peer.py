"""Times Nemesis against libCacheSim on one core, and checks that their fault counts agree.

Usage: peer.py NEMESIS

libCacheSim is under the GPL, so it runs only as a separate process. It gets its best case: the
binary trace form, a hash table sized for the cache, and a clock that starts after Python has.
Its time is a player's pass plus its Belady pass. Ours is the whole process, which gives both.
"""

import json
import subprocess
import sys
import tempfile
import time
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
    output = subprocess.check_output([sys.executable, "-c", THEIR_PASS, task])
    miss_ratio, seconds = json.loads(output.splitlines()[-1])
    return round(miss_ratio * trace.requests), seconds


def ours(nemesis: str, trace: Trace, player: str, strategy: str) -> tuple[int, int, float]:
    """The player's faults, the optimum's, and the time of the whole process."""
    scenario = trace.path.with_name("peer.ron")
    sides = f"players: [{player}], adversaries: [Oblivious({strategy})]"
    scenario.write_text(f"Paging(k: {trace.k}, rounds: {trace.requests}, {sides})")
    command = [nemesis, "play", str(scenario), "--threads", "1", "--format", "json"]
    began = time.perf_counter()
    output = subprocess.check_output(command)
    seconds = time.perf_counter() - began
    result = json.loads(output)["results"][0]
    return result["online_cost"], result["adversary_cost"], seconds


def compare(nemesis: str, trace: Trace, strategy: str, players: list[str], laps: int) -> None:
    """The two take turns, so that a busy spell slows both. Each figure is a median of the laps."""
    times: dict[str, list[tuple[float, float, float]]] = {player: [] for player in players}
    for _ in range(laps):
        optimum, belady_time = theirs(trace, "Belady", {})
        for player in players:
            faults, our_optimum, our_time = ours(nemesis, trace, player, strategy)
            their_faults, their_time = theirs(trace, PLAYERS[player], OPTIONS.get(player, {}))
            if our_optimum != optimum or (faults != their_faults and player != "Random"):
                sys.exit(f"{player}: {faults}, {our_optimum}; theirs {their_faults}, {optimum}")
            times[player].append((our_time, their_time + belady_time, their_time))
    print(f"  The fault counts agree, and the optimum is {optimum:,}.")
    print("  player         ours   theirs   times as fast (range)   without their Belady")
    for player in players:
        own, both, alone = np.array(times[player]).T
        ratios = both / own
        print(
            f"  {player:<11} {np.median(own):>5.2f} s {np.median(both):>6.2f} s"
            f" {np.median(ratios):>10.1f} ({ratios.min():4.1f}-{ratios.max():4.1f})"
            f" {np.median(alone / own):>21.1f}"
        )


def main() -> None:
    nemesis = sys.argv[1]
    process = psutil.Process()
    if hasattr(process, "cpu_affinity"):
        process.cpu_affinity(process.cpu_affinity()[-1:])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "trace.oracleGeneral"
        print("Cyclic on k + 1 pages, k = 1024, 5 million rounds (target: 10)")
        loop = (np.arange(5_000_000) % 1025 + 1).astype(np.uint64)
        compare(nemesis, write_trace(path, loop, 1024), "Cyclic", ["Lru"], laps=15)
        print("Zipf trace, a million pages, 10 million requests, k = 100,000 (target: 5 for Lru)")
        trace = write_trace(path, zipf(1_000_000, 10_000_000), 100_000)
        compare(nemesis, trace, f'Trace(path: "{path.name}")', list(PLAYERS), laps=5)


if __name__ == "__main__":
    main()
