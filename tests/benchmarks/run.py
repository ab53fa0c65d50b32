"""Time us and each peer on the same work, and print the tables of docs/performance.md.

    python tests/benchmarks/run.py [WORD ...]

Words pick the rows whose titles contain them. Every timing is a cold call in a new process, without
its imports, and the best of three. Exits with 1 if two results disagree.
"""

import hashlib
import importlib
import json
import os
import platform
import resource
import subprocess
import sys
import time
from functools import cache
from pathlib import Path

REPEATS = 3

# (title, our workload, its size, [(peer, its workload)], the ratio to reach)
RACES = [
    (
        "`solve(7)` as words",
        "solve",
        7,
        [("sympy, `expand`", "sympy_expand"), ("sympy, term by term", "sympy_termwise")],
        300,
    ),
    ("`solve(9)` as words", "solve", 9, [("FORM", "form")], 20),
    (
        "planar trees of 12 nodes",
        "planar_trees",
        12,
        [("kauri", "kauri_trees"), ("SageMath", "sage_trees")],
        30,
    ),
    ("coproducts of trees of 8 nodes", "coproducts", 8, [("`kauri.nck`", "kauri_coproducts")], 30),
    ("F_5 to SVG", "draw", 5, [("one artist each", "one_artist_each")], 5),
]
# (title, workload, (size, amount of work) twice)
GROWTH = [
    ("`solve`, orders 8 and 10", "solve", (8, 43_908), (10, 1_090_184)),
    ("streaming trees of 12 and 15 nodes", "stream_trees", (12, 58_786), (15, 2_674_440)),
    ("F_5 and F_6 to SVG", "draw", (5, 426), (6, 1928)),
    ("exact f_n of J₀, orders 30 and 60 (cubic)", "exact_coefficients", (30, 30**3), (60, 60**3)),
    *(
        (f"{title}, {size:,} and {10 * size:,}", workload, (size, size), (10 * size, 10 * size))
        for title, workload, size in [
            ("`evolve`, steps", "evolve", 20_000),
            ("`random_tree`, nodes", "random_tree", 100_000),
            ("reading a tree, nodes", "parse_tree", 10_000),
            ("a tree to LaTeX, nodes", "lay_out_tree", 10_000),
            ("reading words, terms", "parse_words", 4000),
            ("words to printed trees, terms", "print_trees", 4000),
            ("a forest to JSON and back, terms", "json_round_trip", 4000),
        ]
    ),
]


def worker(module, name, size, check):
    try:
        work, lines = getattr(importlib.import_module(module), name)(int(size))
    except ImportError:
        return None
    start = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - start
    peak = max(
        resource.getrusage(who).ru_maxrss
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    listed = sorted(lines(result)) if check == "True" else []
    digest = hashlib.sha256("\n".join(listed).encode()).hexdigest()
    return {
        "seconds": seconds,
        "MB": peak / 2 ** (20 if sys.platform == "darwin" else 10),
        "result": [len(listed), digest],
    }


def once(module, name, size, check=False):
    command = [sys.executable, __file__, "--worker", module, name, str(size), str(check)]
    return json.loads(subprocess.check_output(command, text=True))


@cache
def best(module, name, size):
    return min((once(module, name, size) for _ in range(REPEATS)), key=lambda run: run["seconds"])


def cell(run):
    return f"{run['seconds']:.3g} s, {run['MB']:.0f} MB"


def whole_process(*command):
    def timed():
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    return min(timed() for _ in range(3 * REPEATS))


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def race(title, workload, size, peers, target):
    expected, agreed = once("ours", workload, size, check=True)["result"], True
    for peer, name in peers:
        theirs = once("peers", name, size, check=True)
        if theirs is None or theirs["result"] != expected or not expected[0]:
            row(
                title,
                "",
                peer,
                "missing" if theirs is None else "RESULTS DISAGREE",
                "",
                f"{target}",
            )
            agreed = agreed and theirs is None
            continue
        ours, theirs = best("ours", workload, size), best("peers", name, size)
        row(
            title,
            cell(ours),
            peer,
            cell(theirs),
            f"{theirs['seconds'] / ours['seconds']:.0f}",
            f"{target}",
        )
    return agreed


def main(words):
    def wanted(title):
        return not words or any(word in title for word in words)

    print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores\n")
    print(
        "| Work | cmze-trees | Peer | Its time and peak memory | Times faster | Target |\n"
        + "|---" * 6
        + "|"
    )
    agreed = [race(*entry) for entry in RACES if wanted(entry[0])]
    if wanted(title := "`cmze-trees solve 2`, whole process"):
        ours = whole_process(Path(sys.executable).with_name("cmze-trees"), "solve", "2")
        theirs = whole_process(sys.executable, "-c", "import sympy")
        row(
            title, f"{ours:.3g} s", "`import sympy`", f"{theirs:.3g} s", f"{theirs / ours:.1f}", "2"
        )
    print(
        "\n| Work | Smaller | Larger | Time per unit of work, larger over smaller |\n"
        + "|---" * 4
        + "|"
    )
    for title, workload, (small, small_work), (large, large_work) in GROWTH:
        if wanted(title):
            first, second = best("ours", workload, small), best("ours", workload, large)
            ratio = second["seconds"] / large_work / (first["seconds"] / small_work)
            row(title, cell(first), cell(second), f"{ratio:.2f}")
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    if sys.argv[1:2] == ["--worker"]:
        print(json.dumps(worker(*sys.argv[2:])))
    else:
        sys.exit(main(sys.argv[1:]))
