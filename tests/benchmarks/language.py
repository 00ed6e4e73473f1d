"""Times the workloads on nosapl and its peers, side by side: language.py NOSAPL [WORD]...

A+ is always a peer. GNU_APL and CBQN may name those programs. WORDs choose workloads by name.
A time is the processor time of a run that repeats the workload, less that of one that does it once.
"""
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from typing import Callable, NamedTuple

from workloads import ARRAY, DATA, INTERPRETIVE

LEAST_SECONDS = 0.2
TRIES = 3


class System(NamedTuple):
    name: str
    command: list
    language: str
    script: Callable


# Each script ends by printing a checksum that depends on every element of the result, and on their order.
def apl_script(setup, last, times):
    return (f"⎕IO←0\n⎕PP←12\n{setup}\n∇RESULT←REPEAT TIMES\nAGAIN:RESULT←{last}\n→(0<TIMES←TIMES-1)/AGAIN\n∇\n"
            f"ALL←,REPEAT {times}\n+/ALL×1+7|⍳⍴ALL\n)OFF\n")


def aplus_script(setup, last, times):
    return (f"$mode ascii\n$pp 12\n{setup}\nrepeat{{times}}:{{times do result:={last};result}}\n"
            f"all:=,repeat {times}\n+/all*1+7|iota #all\n$off\n")


def bqn_script(setup, last, times):
    return f"{setup}\nall←⥊{{𝕊: {last}}}⍟{times} @\n•Show +´all×1+7|↕≠all\n"


def systems(nosapl, site):
    found = [System("nosapl", [nosapl, "apl", "--data", site, "LO=P", "NH", "MX=4000000"], "apl", apl_script),
             System("A+", ["a+", "-w", "256"], "aplus", aplus_script)]
    if path := os.environ.get("GNU_APL"):
        found.append(System("GNU APL", [path, "--script", "--noSV"], "apl", apl_script))
    if path := os.environ.get("CBQN"):
        found.append(System("CBQN", [path, "-e"], "bqn", bqn_script))
    return found


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(system, workload, times):
    """Returns the checksum and the seconds."""
    setup, _, last = f"{getattr(DATA, system.language)}\n{getattr(workload, system.language)}".rpartition("\n")
    script = system.script(setup, last, times)
    as_argument = system.command[-1] == "-e"
    before = children_seconds()
    done = subprocess.run(system.command + [script] * as_argument, input="" if as_argument else script,
                          capture_output=True, encoding="utf-8", errors="replace", timeout=120)
    try:
        return float(done.stdout.split()[0].replace("¯", "-")), children_seconds() - before
    except (ValueError, IndexError):
        sys.exit(f"{system.name} failed at {workload.name}:\n{done.stdout}{done.stderr}")


def measure(system, workload):
    """Returns the checksum, and the seconds for one repetition."""
    checksum, once = min((run(system, workload, 1) for _ in range(TRIES)), key=lambda found: found[1])
    times = 4
    while (extra := run(system, workload, times)[1] - once) < LEAST_SECONDS:
        times = math.ceil(times * min(20, 1.3 * LEAST_SECONDS / max(extra, 1e-9)))
    best = min(extra, *(run(system, workload, times)[1] - once for _ in range(TRIES - 1)))
    return checksum, best / (times - 1)


def compare(title, workloads, ours, peers):
    print(f"\n| {title} | µs | " + " | ".join(f"× {peer.name}" for peer in peers) + " |")
    print("|---|--:|" + "--:|" * len(peers))
    ratios = {peer.name: [] for peer in peers}
    for workload in workloads:
        checksum, seconds = measure(ours, workload)
        cells = []
        for peer in peers:
            if not getattr(workload, peer.language):
                cells.append("")
                continue
            their_checksum, their_seconds = measure(peer, workload)
            if not math.isclose(checksum, their_checksum, rel_tol=1e-9):
                sys.exit(f"{workload.name}: nosapl has {checksum}, and {peer.name} {their_checksum}")
            ratios[peer.name].append(their_seconds / seconds)
            cells.append(f"{their_seconds / seconds:.1f}")
        print(f"| {workload.name} | {1e6 * seconds:.1f} | " + " | ".join(cells) + " |", flush=True)
    means = (f"**{statistics.geometric_mean(each):.1f}**" if each else "" for each in ratios.values())
    print("| **Geometric mean** | | " + " | ".join(means) + " |")


def main(nosapl, *words):
    with tempfile.TemporaryDirectory() as site:
        ours, *peers = systems(nosapl, site)
        for title, workloads in (("Interpretive", INTERPRETIVE), ("Array", ARRAY)):
            if chosen := [each for each in workloads if not words or any(word in each.name for word in words)]:
                compare(title, chosen, ours, peers)


if __name__ == "__main__":
    main(*sys.argv[1:])
