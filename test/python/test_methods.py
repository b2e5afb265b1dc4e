"""Methods in Python do what their twins in C++ do, and their mistakes reach the caller."""

import functools
import tempfile
import unittest

import numpy as np
import pandas

import coopcache

SMALL = {"topology": "tree:2,2", "objects": 60, "capacity": 5, "requests": 1500}


class Fifo(coopcache.Policy):
    def __init__(self, capacity):
        self.queue = []

    def on_insert(self, obj, weight):
        self.queue.append(obj)

    def on_hit(self, obj):
        pass

    def on_remove(self, obj):
        self.queue.remove(obj)

    def choose_victim(self):
        return self.queue[0]


class Down(coopcache.Strategy):
    def route(self, request):
        return request.caches_on_route()

    def keeps(self, request, stop, server):
        return stop + 1 == server


class Nearest(Down):
    def route(self, request):
        copy = request.nearest_copy()
        return [request.client] + ([] if copy in (None, request.client) else [copy])


def popular(problem):
    ranks = np.argsort(np.argsort(-problem.demand[problem.caches], kind="stable"))
    return ranks < problem.capacities[:, None]


class Mistake(ValueError):
    pass


class MethodsTest(unittest.TestCase):
    def test_they_agree_with_their_twins_in_every_engine(self):
        for engine in ("request", "flow", "packet"):
            for option, own, twin in [("policy", Fifo, "fifo"), ("strategy", Down, "lcd"),
                                      ("algorithm", popular, "local-popularity")]:
                one, other = (coopcache.simulate(**SMALL, **{option: method}, engine=engine).summary
                              for method in (own, twin))
                self.assertEqual(one["meanLatencyMs"], other["meanLatencyMs"])

    def test_a_strategy_finds_a_copy_off_its_route(self):
        trace = pandas.DataFrame({"time": [0, 1], "node": ["n1", "n2"], "object": "x"})
        result = coopcache.simulate(topology="tree:2,2", trace=trace, capacity=1, strategy=Nearest)
        self.assertEqual(list(result.table("requests")["servedBy"]), ["origin", "n1"])

    def test_a_predictor_and_an_algorithm_get_arrays_once_for_each_plan(self):
        seen = []

        class Last(coopcache.Predictor):
            def forecast(self, counts, seconds):
                seen.append(counts[0].tolist())
                return counts / seconds

        def watched(problem):
            seen.append(problem.demand[0].tolist())
            return popular(problem)

        trace = pandas.DataFrame({"time": [1, 2, 13, 29], "object": ["x", "x", "y", "y"]})
        coopcache.simulate(topology="path:1", trace=trace, capacity=1, estimate=10, predictor=Last,
                           algorithm=watched, engine="request")
        self.assertEqual(seen, [[0, 0], [2, 0], [0.2, 0], [0, 1], [0, 0.1]])

    def test_a_study_compares_them_and_never_resumes_their_runs(self):
        with tempfile.TemporaryDirectory() as out:
            for made in (4, 2):
                study = coopcache.compare(**SMALL, policy=[Fifo, "fifo"], engine="request",
                                          replications=2, out=out)
                self.assertEqual(study.summary["newRuns"], made)
            table = study.table("results")
        self.assertEqual(list(table["method"]), ["lce/python-Fifo", "lce/fifo"])
        self.assertEqual(*table["meanLatencyMs"])

    def test_the_name_of_a_method_shows_its_numeric_settings(self):
        class Tuned(Fifo):
            def __init__(self, capacity, limit):
                super().__init__(capacity)

        policies = [functools.partial(Tuned, limit=limit) for limit in (0.5, 20)]
        study = coopcache.compare(**SMALL, policy=policies, engine="request", replications=1)
        self.assertEqual(list(study.table("results")["method"]),
                         ["lce/Tuned-limit-0.5", "lce/Tuned-limit-20"])

    def test_an_exception_reaches_the_caller(self):
        class Broken(Fifo):
            def choose_victim(self):
                raise Mistake("no victim")

        def later(problem):
            if problem.placement.any():
                raise Mistake("no plan")
            return popular(problem)

        sizing = {**SMALL, "capacity": None, "atLeast": {"hitRatio": 0.5}}
        for command, options in [(coopcache.simulate, SMALL), (coopcache.compare, SMALL),
                                 (coopcache.size, sizing), (coopcache.failures, SMALL)]:
            with self.assertRaisesRegex(Mistake, "no victim"):
                command(**options, policy=Broken)
            with self.assertRaisesRegex(Mistake, "no plan"):
                command(**options, algorithm=later, replan=5)
        self.assertEqual(coopcache.simulate(**SMALL, policy=Fifo).summary["failed"], 0)

    def test_a_bad_answer_is_refused(self):
        class Wrong(Fifo):
            def choose_victim(self):
                return 10**6

        class Lost(Down):
            def route(self, request):
                return [99]

        for options, cause in [({"policy": Wrong}, "does not hold"),
                               ({"strategy": Lost}, "no cache"),
                               ({"algorithm": lambda problem: None}, r"shape \(3, 60\)"),
                               ({"algorithm": lambda given: ~given.placement}, "breaks a limit"),
                               ({"algorithm": lambda problem: coopcache.plan()}, "under way")]:
            with self.assertRaisesRegex(coopcache.Error, cause):
                coopcache.simulate(**SMALL, **options)

    def test_a_stepwise_run_measures_each_interval(self):
        trace = pandas.DataFrame({"time": [1, 2, 3, 11, 12, 25], "object": list("xxyyyx")})
        for engine in ("request", "flow", "packet"):
            world = coopcache.Environment(10, topology="path:1", trace=trace, capacity=1,
                                          objectSize="100B", engine=engine)
            self.assertEqual(world.reset()[0].sum(), 0)
            self.assertEqual(world.network.objects, ["x", "y"])
            with self.assertRaisesRegex(coopcache.Error, "breaks a limit"):
                world.step([[1, 1]])
            steps = [world.step(placement) for placement in ([[1, 0]], [[0, 1]], [[0, 1]])]
            self.assertEqual([step[0][0].tolist() for step in steps], [[2, 1], [0, 2], [1, 0]])
            self.assertEqual([step[2] for step in steps], [False, False, True])
            self.assertEqual([step[4]["cacheHits"] for step in steps], [2, 2, 0])
            self.assertEqual([step[4]["movedBytes"] for step in steps], [0, 100, 0])
            self.assertAlmostEqual(steps[2][1], -40, delta=0.1)
            summary = steps[2][4]["summary"]
            self.assertEqual((summary["movedBytes"], summary["knowledge"]), (100, "past"))
            with self.assertRaisesRegex(coopcache.Error, "reset"):
                world.step([[0, 1]])
        with self.assertRaisesRegex(coopcache.Error, "what the caches can hold"):
            coopcache.Environment(10).reset()
