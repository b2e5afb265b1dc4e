"""The commands give the program's numbers, from files, graphs and DataFrames."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import networkx
import numpy as np
import pandas

import coopcache

BUILD = Path(coopcache.__file__).parents[2]
EXAMPLES = Path(__file__).parents[2] / "examples/python"


class CommandsTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def test_each_command_agrees_with_the_program(self):
        base = {"topology": "tree:2,2", "objects": 50, "RngRun": 3}
        for command, options, key in [
                ("plan", {"capacity": 5}, "cost"),
                ("simulate", {"capacity": 5, "requests": 500}, "meanLatencyMs"),
                ("size", {"atLeast": "hitRatio:0.5", "strategy": "lce"}, "storage"),
                ("failures", {"capacity": 5, "warmup": 10}, "failed"),
                ("compare", {"capacity": "5,9", "engine": "request"}, "runs")]:
            words = [f"--{name}={value}" for name, value in {**base, **options}.items()]
            printed = subprocess.run([BUILD / "bin/coopcache", command, "--json", *words],
                                     capture_output=True, check=True).stdout
            result = getattr(coopcache, command)(**base, **options)
            self.assertEqual(result.summary[key], json.loads(printed)[key])
            self.assertIn("<pre>" if command == "plan" else "<iframe", result._repr_html_())
        pandas.testing.assert_series_equal(
            result.table("results")["meanLatencyMs"],
            pandas.read_csv("coopcache-study/results.csv")["meanLatencyMs"])
        self.assertIn("The most bytes of new copies", coopcache.simulate.__doc__)

    def test_a_graph_and_tables_describe_a_plan(self):
        graph = networkx.Graph([("a", "b", {"delay": 3}), ("b", 7, {"delay": np.int64(4)})])
        result = coopcache.plan(
            topology=graph, origin=7, caches=pandas.DataFrame({"node": ["b"], "capacity": [1]}),
            demand=pandas.DataFrame({"node": "a", "object": ["007", "=y"], "rate": [1.0, 5.0]}))
        self.assertEqual(result.summary["cost"], 5 * 3 + 1 * (3 + 4 + 20))
        self.assertEqual(result.table("placement").values.tolist(), [["b", "=y"]])
        with self.assertRaisesRegex(coopcache.Error, "has no rows.csv"):
            result.table("rows")

    def test_a_frame_is_replayed_like_its_file(self):
        random = np.random.default_rng(1)
        numbers = random.zipf(1.3, 5000) % 300
        seconds = np.sort(random.integers(0, 10**6, 5000))
        plain = pandas.DataFrame({"time": seconds / 8, "object": numbers, "size": 100 + numbers,
                                  "node": random.choice(["n0", "n1"], 5000)})
        for frame in [plain, plain[::-1], plain.drop(columns="time"),
                      plain.assign(time=seconds + 1_700_000_000_000),
                      plain.assign(time=pandas.to_datetime(seconds + 10**9, unit="s", utc=True)),
                      plain.assign(object=["e\u00e9"[n % 2] + str(n) for n in numbers]),
                      plain.assign(size=plain["size"].where(numbers > 3)),
                      plain.astype({"object": "category", "node": "string", "size": "Int32"}),
                      plain.rename(columns={"time": "time_ms", "object": "url"})]:
            frame.to_csv("trace.csv", index=False)
            one, other = (coopcache.simulate(topology="path:2", trace=trace, strategy="lce",
                                             ttl=900, capacity="2kB", engine="request")
                          for trace in (frame, "trace.csv"))
            for key in ("cacheHits", "bytes", "meanLatencyMs", "maxUtilization"):
                self.assertEqual(one.summary[key], other.summary[key])
        self.assertEqual(len(one.table("requests")), 5000)
        with self.assertRaisesRegex(coopcache.Error, "^trace.frame: row 2: node "):
            coopcache.plan(capacity=1, trace=plain.assign(node=["Denver"] * 2 + ["x"] * 4998))

    def test_bad_input_leaves_the_interpreter_working(self):
        for options, cause in [({"capacty": 5}, "did you mean"), ({"capacity": -1}, "capacity"),
                               ({"capacity": 5, "trace": "none.csv"}, "none.csv"),
                               ({"capacity": [1, 2]}, "only 'coopcache compare'"),
                               ({"capacity": 5, "RngSeed": 0}, "ns-3 does not accept"),
                               ({"capacity": len}, "written in Python")]:
            with self.assertRaisesRegex(coopcache.Error, cause):
                coopcache.simulate(**options)
        self.assertEqual(coopcache.simulate(capacity=5, requests=10).summary["completed"], 10)

    def test_ctrl_c_ends_any_run(self):
        # A shell starts its background jobs with this signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        endless = {"strategy": "lce", "capacity": 5, "requests": 10**10}
        for command, options in [
                (coopcache.simulate, endless),
                (coopcache.simulate, {**endless, "engine": "request"}),
                (coopcache.compare, {**endless, "engine": "flow"}),
                (coopcache.plan, {"topology": "tree:5,3", "capacity": 50, "gap": 0, "rateSpread": 1,
                                  "timeLimit": 600})]:
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
                command(**options)
        self.assertEqual(coopcache.simulate(capacity=5, requests=10).summary["completed"], 10)

    def test_a_plugin_works_here_too(self):
        result = coopcache.simulate(plugin=BUILD / "lib/libtest-plugin.so", algorithm="one",
                                    favourite=3, capacity=1, engine="request")
        self.assertEqual(set(result.table("placement")["object"]), {"o3"})

    def test_the_examples_of_the_manual_run(self):
        printed = {path.stem: subprocess.run([sys.executable, path], capture_output=True, text=True,
                                             check=True).stdout for path in EXAMPLES.glob("*.py")}
        self.assertIn("by_saving", printed["own_algorithm"])
        self.assertIn("<svg", Path("study/report.html").read_text())
        self.assertEqual(*printed["own_policy"].split()[1::2])
        self.assertIn("bytes moved", printed["steps"])
