"""Builds the module as contrib/coop-cache in ns-3.35, from the same lists as CMakeLists.txt."""

import re
import sys
from typing import Any, List

NAME = "coop-cache"
USE = ["COOP_CACHE", "COOP_CACHE_COIN", "MPI"]
IS_MAC = sys.platform == "darwin"
OPTIONAL_MODULES = ["aodv", "applications", "bridge", "config-store", "csma", "dsdv", "lte", "mesh",
                    "mobility", "nix-vector-routing", "olsr", "spectrum", "traffic-control", "wifi"]


def read_lines(context: Any, name: str) -> List[str]:
    """The lines of a file beside this one, but for comments."""
    return re.findall(r"^[^#\n].*", context.path.find_node(name).read(), re.MULTILINE)


def find(conf: Any, headers: List[str], libraries: List[str]) -> bool:
    """Whether one of the headers is there, and one of the libraries, if any are named."""
    options = {"uselib_store": "COOP_CACHE", "mandatory": False, "global_define": False}
    if not any(name == "-" or conf.check_cxx(header_name=name, **options) for name in headers):
        return False
    return not libraries or any(conf.check_cxx(lib=name, **options) for name in libraries)


def configure(conf: Any) -> None:
    """Finds the libraries, or has ns-3 build without the module."""
    # Boost 1.74 would use a class that libc++ 16 lacks.
    conf.env.append_value("DEFINES_COOP_CACHE", "BOOST_NO_CXX98_FUNCTION_BASE=")
    rows = [line.split() for line in read_lines(conf, "dependencies.txt")]
    missing = " ".join(row[0] for row in rows if not find(conf, row[1].split(","), row[2:]))
    conf.report_optional_feature(NAME, NAME, not missing,
                                 f"needs these Debian packages, or their like: {missing}")
    if missing:
        conf.env.append_value("MODULES_NOT_BUILT", NAME)
        return

    conf.env.append_value("LIB_COOP_CACHE", ["dl", "pthread"] + (["iconv"] if IS_MAC else []))
    if conf.check_cfg(package="cbc", args="--cflags --libs", uselib_store="COOP_CACHE_COIN",
                      mandatory=False, global_define=False):
        conf.env.append_value("DEFINES_COOP_CACHE_COIN", "COOP_CACHE_HAS_COIN")
        conf.env.append_value("CXXFLAGS_COOP_CACHE_COIN",
                              [f"-isystem{path}" for path in conf.env.INCLUDES_COOP_CACHE_COIN])


def list_enabled(bld: Any) -> List[str]:
    """The modules that are built: those that were asked for, and all that they need."""
    enabled = bld.env.NS3_ENABLED_MODULES + [f"ns3-{NAME}"]
    for module in enabled:
        enabled += [name for name in bld.get_tgen_by_name(module).use
                    if name.startswith("ns3-") and name not in enabled]
    return list(enabled)


def build(bld: Any) -> None:
    """Declares the library, the program, the tests and the examples."""
    if NAME in bld.env.MODULES_NOT_BUILT:
        return
    files = read_lines(bld, "sources.txt")
    project = bld.path.find_node("CMakeLists.txt").read()
    version = re.findall(NAME + r" VERSION (\S+)", project)[0]

    def select(pattern: str) -> List[str]:
        return [name for name in files if re.match(pattern, name)]

    def add_sources(target: Any, pattern: str) -> Any:
        target.source = select(pattern)
        target.includes = [bld.path, bld.bldnode]
        target.cxxflags = [] if IS_MAC else ["-fno-semantic-interposition"]
        target.defines = list(getattr(target, "defines", [])) + [f'COOP_CACHE_VERSION="{version}"']
        target.use += USE
        return target

    needed = ["core", "network", "internet", "point-to-point"]
    needed += ["mpi"] if bld.env.ENABLE_MPI else []
    add_sources(bld.create_ns3_module(NAME, needed), r"(model|helper)/.*\.cc")
    bld(features="ns3header", module=NAME, source=select(r"(model|helper)/.*\.h"))
    program = add_sources(bld.create_ns3_program("coopcache", [NAME]), "utils/coopcache/")

    tests = add_sources(bld.create_ns3_module_test_library(NAME), "test/")
    tests.defines = [f'COOP_CACHE_PROGRAM="{bld.path.get_bld().abspath()}/{program.target}"',
                     f'COOP_CACHE_SAMPLES="{bld.path.abspath()}/test/samples"']
    bld.env.COOP_CACHE_ENABLED = list_enabled(bld)
    for module in OPTIONAL_MODULES:
        if f"ns3-{module}" in bld.env.COOP_CACHE_ENABLED:
            tests.use.append(f"ns3-{module}")
            tests.defines.append("COOP_CACHE_HAS_" + module.upper().replace("-", "_"))

    if bld.env.ENABLE_EXAMPLES:
        bld.recurse("examples")
