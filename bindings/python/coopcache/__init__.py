"""Cooperative caching on ns-3: plan, simulate and compare, with methods of your own.

The functions plan, simulate, compare, size and failures take the options of the coopcache program
as keywords, and give the same numbers.
"""

from ._commands import compare, failures, plan, simulate, size
from ._core import Error, Request, version as __version__
from ._environment import Environment
from ._methods import Network, Policy, Predictor, Problem, Strategy
from ._result import Result

__all__ = ["Environment", "Error", "Network", "Policy", "Predictor", "Problem", "Request", "Result",
           "Strategy", "__version__", "compare", "failures", "plan", "simulate", "size"]
