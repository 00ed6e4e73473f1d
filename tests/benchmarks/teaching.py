"""Times the teacher's routes with a large class at work: teaching.py NOSAPL [STUDENTS]"""
import contextlib
import json
import os
import random
import statistics
import sys
import time
from pathlib import Path

os.environ["NOSAPL_BUILD"] = str(Path(sys.argv[1]).resolve().parent)
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "end_to_end"))
from classroom import LINES, Caller  # noqa: E402
from harness import PASSWORD, Site  # noqa: E402

IDLE_SECONDS = 10


@contextlib.contextmanager
def timed(what):
    began = time.perf_counter()
    yield
    print(f"| {what} | {time.perf_counter() - began:.1f} s |")


def share_of_processor(server, wait):
    def used():
        return sum(map(int, Path(f"/proc/{server.process.pid}/stat").read_text().split()[13:15]))

    before, until = used(), time.monotonic() + IDLE_SECONDS
    while time.monotonic() < until:
        wait()
    return f"{(used() - before) / os.sysconf('SC_CLK_TCK') / IDLE_SECONDS:.1%}"


def delay_until_seen(live, student, user, serial):
    time.sleep(random.uniform(0, 0.5))
    began = time.perf_counter()
    student.ask(f"⎕WSID←'W{serial}'")
    live.until(lambda view: any(row["user"] == user and row["workspace"] == f"W{serial}" for row in view["students"]))
    return time.perf_counter() - began


def measure(site, count):
    site.cli("user", "add", "TUTOR", "--password", PASSWORD, "--teacher")
    server = site.serve()
    teacher = Caller(server.ports["web"]).log_in("TUTOR")
    teacher.call("add-class", name="HIST")
    with timed(f"Making {count} accounts"):
        slips = teacher.call("enrol", text="name\n" + "".join(f"Pupil {n}\n" for n in range(count)))["slips"]
    site.cli("lab", "publish", "VECTORS", "--class", "HIST")
    students = {slip["user"]: server.log_in(slip["user"], slip["password"]) for slip in slips}
    for student in students.values():
        for line in ("APL", ")LAB VECTORS", ")HANDIN"):
            student.ask(line)
    with timed(f"Marking {count} hand-ins of `VECTORS`"):
        teacher.call("marks", lab="VECTORS")

    with teacher.follow("live") as live:
        delays = [delay_until_seen(live, students[user], user, serial)
                  for serial, user in enumerate(random.choices(list(students), k=60))]
        print(f"| From a typed line to the live view | median {statistics.median(delays):.2f} s, "
              f"longest {max(delays):.2f} s |")
        looking = share_of_processor(server, lambda: json.loads(live.response.readline()))
    print(f"| One processor's time, while a teacher looks; while none does | {looking}; "
          f"{share_of_processor(server, lambda: time.sleep(1))} |")


with contextlib.closing(Site(lines=LINES)) as new_site:
    measure(new_site, int(sys.argv[2]) if len(sys.argv) > 2 else 200)
