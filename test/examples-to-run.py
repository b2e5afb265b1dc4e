"""The examples that ns-3's test.py runs: (command, run it, run it under valgrind)."""

cpp_examples = [
    ("coop-cache-extending", "True", "True"),
    ("coop-cache-flash-crowd", "True", "False"),
    ("coop-cache-lte", "True", "False"),
    ("coop-cache-manet", "True", "False"),
    ("coop-cache-own-network", "True", "True"),
    ("coop-cache-rocketfuel", "True", "False"),
    ("coop-cache-satellites", "True", "False"),
    ("coop-cache-size-sweep", "True", "False"),
    ("coop-cache-trace-results", "True", "False"),
    ("coop-cache-tracing", "True", "False"),
    ("coop-cache-vehicles", "True", "False"),
    ("coop-cache-video", "True", "False"),
    ("coop-cache-wifi", "True", "False"),
]

python_examples = []
