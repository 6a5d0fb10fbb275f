"""Runs each reader, game and view at a size and at ten times that size, and compares their costs.

Usage: tenfold.py NEMESIS [WORD...]. With words, only the cases whose names have one are run.
"""

import bz2
import fcntl
import json
import lzma
import os
import pty
import select
import shlex
import struct
import subprocess
import sys
import tempfile
import termios
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# How long the live view must be silent before it is given its next key, in seconds.
IDLE = 0.5
END, LEFT = "\x1b[F", "\x1b[D"


@dataclass(frozen=True)
class Case:
    """In `command`, `{n}` is the size, `{text}` its `contents`, and `{file}` a file of them."""

    name: str
    size: int
    command: str
    contents: Callable[[int], str | bytes] = lambda _: ""
    suffix: str = ".txt"
    keys: tuple[str, ...] = ()
    # How much larger the job itself grows.
    job: int = 10


def rows(line: Callable[[int, int], str]) -> Callable[[int], str]:
    """Lines from their index and a scattered page, of which there are a tenth as many."""
    return lambda n: "".join(line(i, i * 7919 % (n // 10)) + "\n" for i in range(n))


def trace(name: str, contents: Callable[[int], str | bytes], flags: str = "") -> Case:
    return Case(f"trace: {name}", 200_000, "play --trace {file} --k 100 " + flags, contents)


def requests(name: str, word: Callable[[int], str], gap: str) -> Case:
    def contents(n: int) -> str:
        return gap.join(word(i * 7 % 10) for i in range(n))

    return Case(f"requests: {name}", 1000, "play --requests {text} --k 3", contents)


def scenario(name: str, size: int, text: Callable[[int], str], job: int = 10) -> Case:
    return Case(name, size, "play {file}", text, ".ron", job=job)


def view(name: str, size: int, game: str) -> list[Case]:
    """The live view at its end and in a proof, the steps, and a hand-out."""
    command, keys = game + " --rounds {n}", (END, LEFT, LEFT, "\t", LEFT)
    return [
        Case(f"live: {name}", size, f"live {command}", keys=keys),
        Case(f"steps: {name}", min(size, 1000), f"play {command} --steps"),
        Case(f"hand-out: {name}", size, f"play {command} --proof --html out.html"),
    ]


def servers(points: int, rounds: int) -> str:
    players = "[Greedy, Balance, DoubleCoverage, WorkFunction, Harmonic]"
    return (
        f"Servers(k: 2, metric: Line({[i * i for i in range(points)]}), players: {players},"
        f" adversaries: Oblivious(Uniform), rounds: {rounds})"
    )


def ski(price: int, trials: int) -> str:
    return (
        f"Ski(price: {price}, players: [BreakEven, Karlin], trials: {trials},"
        " adversaries: [Oblivious(Geometric), AdaptiveOffline(StopWhenBought)])"
    )


PAGES = rows(lambda _, page: str(page))
LOG = 'h - - [10/Oct/2000:13:55:36 -0700] "GET /{} HTTP/1.1" 200 10'
MISSING = "--adversary 'AdaptiveOnline(MissingPage)' --player Lru"

CASES = [
    trace("ARC", rows(lambda i, page: f"{page * 8} {1 + i % 8} 0 {i}")),
    trace("MSR", rows(lambda i, page: f"{128166372003061629 + i},web,0,Read,{page << 12},4096,9")),
    trace("SPC", rows(lambda i, page: f"{i % 3},{page * 8},4096,w,{i / 100:.6f}")),
    trace("valgrind", rows(lambda i, page: f" {'LSM'[i % 3]} {page << 12:08x},8")),
    trace("Dinero", rows(lambda i, page: f"{i % 3} {(page << 12) + 0xABC:x}")),
    trace("web log", rows(lambda _, page: LOG.format(page))),
    trace("one line", lambda n: PAGES(n).replace("\n", ", ")),
    trace("JSON", lambda n: json.dumps(PAGES(n).split())),
    trace("columns", rows(lambda i, page: f"d{i % 3};{page}"), "--fields 'column: [1, 2]'"),
    trace(
        "integers",
        lambda n: struct.pack(f">{n}I", *map(int, PAGES(n).split())),
        "--fields 'format: U32Be'",
    ),
    trace("xz", lambda n: lzma.compress(PAGES(n).encode(), preset=1)),
    trace("bzip2", lambda n: bz2.compress(PAGES(n).encode())),
    requests("arrows", str, " → "),
    requests("letters", lambda page: "ABCDEFGHIJ"[page], ""),
    requests("reads and writes", lambda page: f"{page}({'RW'[page % 2]})", " "),
    requests("labels", lambda page: f"page {page}", ", "),
    requests("LaTeX", lambda page: f"$p_{{{page}}}$", ", "),
    Case("start", 10_000, "play --requests '1 2 3' --start 1..{n} --k {n}"),
    Case("expectation", 100, "play --requests '(1..9)^{n}' --rounds {n} --k 5 --player Random"),
    Case(
        "edge list",
        20_000,
        "play edges.ron",
        lambda n: "source,target\n" + "".join(f"v{i},v{i + 1}\n" for i in range(n)),
    ),
    scenario("ski: trials", 20_000, lambda n: ski(10, n)),
    scenario("ski: price", 1000, lambda n: ski(n, 1000)),
    scenario("servers: rounds", 100_000, lambda n: servers(10, n)),
    scenario("servers: points", 12, lambda n: servers(n, 10_000), job=100),
    *view("paging", 10_000, "det_lower_bound --k 8 --player Lru"),
    *view("coins", 10_000, "rand_lower_bound --k 4 --player Marking"),
    *view("graph", 10_000, "access_cycle --k 8 --player Far"),
    *view("servers", 10_000, "servers_line --k 2 --player DoubleCoverage"),
    *view("ski", 1000, "ski_lower_bound --set B={n} --player BreakEven"),
    Case("live: k caches", 100, "live --k {n} --rounds 20000 " + MISSING, keys=(END, LEFT, "\t")),
]

EDGES = (
    'Paging(k: 4, graph: Edges(path: "in.txt"), players: Lru, adversaries: Oblivious(Walk),'
    " rounds: 1000)"
)


def start_live(words: list[str], keys: tuple[str, ...]) -> subprocess.Popen[bytes]:
    """Opens the view on a terminal of 80×24, presses the keys, and quits."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    child = subprocess.Popen(words, stdin=theirs, stdout=theirs, start_new_session=True)
    select.select([ours], [], [], 60)
    for key in (*keys, "q", ""):
        while select.select([ours], [], [], IDLE)[0]:
            os.read(ours, 1 << 16)
        os.write(ours, key.encode())
    return child


def seconds(nemesis: Path, case: Case, size: int) -> float:
    """The CPU time of one run."""
    file, contents = Path("in" + case.suffix), case.contents(size)
    file.write_bytes(contents.encode() if isinstance(contents, str) else contents)
    words = [word.format(n=size, text=contents, file=file) for word in shlex.split(case.command)]
    words.insert(0, str(nemesis))
    if case.keys:
        child = start_live(words, case.keys)
    else:
        child = subprocess.Popen([*words, "--threads", "1"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    # A run that is cut short may fail its scenario's claims.
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"{case.name}: refused at size {size:,}")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    nemesis, chosen = Path(sys.argv[1]).resolve(), sys.argv[2:] or [""]
    print(f"{'':28}{'size':>9}{'time':>9}{'tenfold':>9}{'growth':>8}{'job':>5}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("edges.ron").write_text(EDGES)
        for case in (case for case in CASES if any(word in case.name for word in chosen)):
            laps = [[seconds(nemesis, case, case.size * n) for n in (1, 10)] for _ in range(3)]
            small, large = sorted(laps, key=lambda lap: lap[1] / lap[0])[1]
            print(
                f"{case.name:28}{case.size:9,}{small:7.2f} s{large:7.2f} s"
                f"{large / small:8.1f}{case.job:5}",
                flush=True,
            )


if __name__ == "__main__":
    main()
