#!/usr/bin/env python3
"""Replays the same requests through real Varnish caches and through coopcache, and compares them.

Two edges ask a shield, which asks a small origin. All four listen on loopback only, and are ended
when a case is over. The argument is the coopcache program.
"""

import collections
import contextlib
import csv
import http.client
import http.server
import json
import random
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, Counter, Dict, Iterator, List, NamedTuple, Tuple

CACHES = ["west", "east", "shield"]
LOOPBACK = "127.0.0.1"

# Varnish passes an age on in whole seconds, which can keep a copy fresh for up to a second too
# long. Requests therefore come in short rounds, and copies expire over a second before the next.
ROUND_SECONDS = 3

# Without the return, Varnish would not keep a stale copy that the shield has served.
VCL = """vcl 4.1;
backend upstream {{ .host = "{host}"; .port = "{port}"; }}
sub vcl_backend_response {{
    set beresp.grace = {grace}s;
    set beresp.keep = 1h;
    set beresp.do_stream = false;
    return (deliver);
}}
"""


class Entry(NamedTuple):
    """A request at an edge, or with the node "origin" an update."""
    time: float
    node: str
    name: str


class Case(NamedTuple):
    """What is replayed, and how the caches are set up."""
    title: str
    entries: List[Entry]
    size: int
    edge_bytes: int
    shield_bytes: int
    ttl: int = 3600
    grace: int = 0


class Origin(http.server.ThreadingHTTPServer):
    """Serves objects of one size, with their versions as entity tags."""

    def __init__(self, case: Case) -> None:
        super().__init__((LOOPBACK, 0), OriginHandler)
        self.case = case
        self.versions: Counter[str] = collections.Counter()
        self.statuses: Counter[int] = collections.Counter()


class OriginHandler(http.server.BaseHTTPRequestHandler):
    """Answers a request to the origin."""
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Origin

    def do_GET(self) -> None:
        """Sends the object, or only confirms it if the request has its tag."""
        tag = f'"{self.server.versions[self.path[1:]]}"'
        status = 304 if self.headers["If-None-Match"] == tag else 200
        self.server.statuses[status] += 1
        self.send_response(status)
        self.send_header("ETag", tag)
        self.send_header("Cache-Control", f"max-age={self.server.case.ttl}")
        if status == 200:
            self.send_header("Content-Length", str(self.server.case.size))
        self.end_headers()
        self.wfile.write(bytes(self.server.case.size if status == 200 else 0))

    def log_message(self, *_: Any) -> None:
        """Keeps the output for the results."""


@contextlib.contextmanager
def run_varnish(folder: Path, upstream: int, capacity: int, grace: int) -> Iterator[int]:
    """Runs a cache that works in the folder and asks the upstream port, and gives its own port."""
    folder.mkdir()
    (folder / "vcl").write_text(VCL.format(host=LOOPBACK, port=upstream, grace=grace))
    with socket.create_server((LOOPBACK, 0)) as free:
        port: int = free.getsockname()[1]
    # By default, Varnish moves a copy to the front of its list at most every 2 s, and keeps copies
    # with a short time to live in a store without a limit.
    command = ["varnishd", "-F", "-j", "none", "-T", "none", "-n", str(folder / "state"),
               "-a", f"{LOOPBACK}:{port}", "-f", str(folder / "vcl"), "-s", f"malloc,{capacity}",
               "-p", "lru_interval=0", "-p", "shortlived=0", "-p", "thread_pool_min=10"]
    with open(folder / "log", "w") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 60
        while "Child starts" not in (folder / "log").read_text():
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit("varnishd did not start:\n" + (folder / "log").read_text())
            time.sleep(0.1)
        yield port
    finally:
        process.terminate()
        process.wait()


def read_counter(folder: Path, name: str) -> int:
    """One of the counters of the cache that works in the folder."""
    command = ["varnishstat", "-n", str(folder / "state"), "-1", "-f", "MAIN." + name]
    return int(subprocess.run(command, check=True, capture_output=True).stdout.split()[1])


def replay_in_varnish(case: Case, folder: Path) -> Dict[str, int]:
    """What the real caches and their origin count."""
    with contextlib.ExitStack() as stack:
        origin = stack.enter_context(Origin(case))
        threading.Thread(target=origin.serve_forever, daemon=True).start()
        stack.callback(origin.shutdown)
        shield = stack.enter_context(
            run_varnish(folder / "shield", origin.server_port, case.shield_bytes, case.grace))
        edges = {}
        for name in CACHES[:2]:
            port = stack.enter_context(
                run_varnish(folder / name, shield, case.edge_bytes, case.grace))
            edges[name] = http.client.HTTPConnection(LOOPBACK, port)
            stack.callback(edges[name].close)
        start = time.monotonic()
        for entry in case.entries:
            time.sleep(max(start + entry.time - time.monotonic(), 0))
            if entry.node == "origin":
                origin.versions[entry.name] += 1
                continue
            edges[entry.node].request("GET", "/" + entry.name, headers={"Host": "origin"})
            if len(edges[entry.node].getresponse().read()) != case.size:
                sys.exit(f"Varnish did not deliver {entry.name} at {entry.time} s")
        for connection in edges.values():
            connection.close()
        time.sleep(2)  # until the workers have added their counts to the totals
        counts = {f"hits at {name}": read_counter(folder / name, "cache_hit") for name in CACHES}
        counts["304s from the shield"] = sum(
            read_counter(folder / name, "fetch_304") for name in edges)
    return {**counts, "304s from the origin": origin.statuses[304],
            "bodies from the origin": origin.statuses[200]}


def replay_in_module(case: Case, folder: Path, program: str, engine: str) -> Dict[str, int]:
    """What coopcache counts."""
    (folder / "map.txt").write_text("west shield 0.01\neast shield 0.01\n")
    (folder / "caches.csv").write_text(
        f"node,capacity,parent\nwest,{case.edge_bytes}B,shield\neast,{case.edge_bytes}B,shield\n"
        f"shield,{case.shield_bytes}B,\n")
    (folder / "trace.csv").write_text("time,node,object,operation\n" + "".join(
        f"{at:.3f},west,{name},write\n" if node == "origin" else f"{at:.3f},{node},{name},read\n"
        for at, node, name in case.entries))
    subprocess.run([program, "simulate", "--topology=map.txt", "--origin=shield",
                    "--originDelay=0.01ms", "--linkRate=100Gbps", "--caches=caches.csv",
                    "--trace=trace.csv", f"--objectSize={case.size}B", "--strategy=tiered",
                    "--freshness=http", f"--ttl={case.ttl}s", f"--engine={engine}",
                    f"--staleWhileRevalidate={case.grace}s", f"--out={engine}", "--brief"],
                   cwd=folder, check=True, capture_output=True)
    with open(folder / engine / "loads.csv") as table:
        loads = {row["node"] if row["role"] == "cache" else "origin": row
                 for row in csv.DictReader(table)}
    summary = json.loads((folder / engine / "summary.json").read_text())
    return {**{f"hits at {name}": int(loads[name]["hits"]) for name in CACHES},
            "304s from the shield": int(loads["shield"]["revalidations"]),
            "304s from the origin": int(loads["origin"]["revalidations"]),
            "bodies from the origin": summary["originBytes"] // case.size}


def draw_entries(count: int, objects: int, update_share: float) -> List[Tuple[str, str]]:
    """Nodes and objects, which follow Zipf's law."""
    draws = random.Random(count)
    names = draws.choices(range(objects), [(rank + 1) ** -0.8 for rank in range(objects)], k=count)
    return [("origin" if draws.random() < update_share else draws.choice(CACHES[:2]), f"o{name}")
            for name in names]


def list_cases() -> List[Case]:
    """The comparisons. In those with room for everything, all counts must agree."""
    each = 25
    rounds = [Entry(index // each * ROUND_SECONDS + index % each * 0.012, *entry)
              for index, entry in enumerate(draw_entries(15 * each, 40, 0.08))]
    steady = [Entry(index * 0.001, *entry)
              for index, entry in enumerate(draw_entries(20000, 3000, 0))]
    return [Case("Room for everything, a time to live of 7 s", rounds, 1000, 10**8, 10**8, 7),
            Case("The same, with stale copies served for 6 s", rounds, 1000, 10**8, 10**8, 7, 6),
            Case("Small caches", steady, 30000, 5 * 10**6, 15 * 10**6)]


def main() -> int:
    """Prints the counts side by side, and fails if they do not agree as they should."""
    engines = ["request", "flow", "packet"]
    agree = True
    for case in list_cases():
        with tempfile.TemporaryDirectory() as folder:
            real = replay_in_varnish(case, Path(folder))
            ours = [replay_in_module(case, Path(folder), sys.argv[1], each) for each in engines]
        requests = sum(entry.node != "origin" for entry in case.entries)
        print(f"{case.title}: {requests} requests")
        print(" " * 24 + "".join(f"{name:>9}" for name in ["Varnish", *engines]))
        for key, count in real.items():
            print(f"  {key:22}{count:9}" + "".join(f"{counts[key]:9}" for counts in ours))
        allowed = 0 if case.edge_bytes >= 10**8 else 0.03 * requests / 2
        agree &= all(abs(counts[key] - real[key]) <= allowed for counts in ours for key in real)
    print("The counts agree." if agree else "The counts do not agree.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
