// SPDX-License-Identifier: GPL-2.0-only

// The extension module coopcache._core, which the package coopcache wraps.

#include "frame-trace.h"
#include "helper/description/option-files.h"
#include "helper/failures/failures.h"
#include "helper/run/commands.h"
#include "helper/sizing/size.h"
#include "helper/study/compare.h"
#include "methods.h"
#include "steps.h"

#include <pybind11/stl.h>

using namespace ns3::coopcache;

namespace
{

/// Runs a command, or with `ask` a stepwise simulation. \return its JSON and its text
std::pair<py::bytes, py::bytes>
RunCommand(const std::string& name,
           const std::vector<Argument>& arguments,
           const std::set<std::string>& freshMethods,
           const py::object& poll,
           const py::object& report,
           const py::object& ask)
{
    static const std::map<std::string, Command> commands{{"plan", MakePlan},
                                                         {"simulate", Simulate},
                                                         {"compare", Compare},
                                                         {"size", SizeStorage},
                                                         {"failures", TryFailures}};
    Command command = commands.at(name);
    RunDescription description;
    description.options = arguments;
    if (!ask.is_none())
    {
        RegisterStepAlgorithm();
        description.Set("algorithm", STEP_ALGORITHM);
        command = [&ask](Options& options) { return SimulateStepwise(options, ask); };
    }
    RunResult result;
    Host(poll, report).Run([&] {
        Options options = ReadOptions(name, description);
        options.freshMethods = freshMethods;
        result = RunAlone(command, options);
    });
    return {result.json, result.text};
}

/// \return the name, placeholder, default and help of each option of a command
std::vector<std::array<std::string, 4>>
ListOptions(const std::string& command)
{
    std::vector<std::array<std::string, 4>> options;
    for (const Section section : ListSections(command))
    {
        for (const Setting& option : GetOptions())
        {
            options.insert(options.end(),
                           option.section == section ? 1 : 0,
                           {option.name, option.placeholder, option.fallback, option.help});
        }
    }
    return options;
}

} // namespace

PYBIND11_MODULE(_core, module)
{
    static const py::handle error = py::exception<Error>(module, "Error").release();
    error.attr("__module__") = "coopcache";
    error.attr("__doc__") = "A mistake in the input of a run.";
    // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
    py::register_exception_translator([](std::exception_ptr thrown) {
        try
        {
            std::rethrow_exception(thrown);
        }
        catch (const Error& mistake)
        {
            // A message may quote a file that is not UTF-8.
            PyErr_SetObject(error.ptr(),
                            py::bytes(mistake.what()).attr("decode")("utf-8", "replace").ptr());
        }
    });
    module.attr("version") = COOP_CACHE_VERSION;
    module.attr("methods") = py::dict();
    module.def("run", RunCommand);
    module.def("list_options", ListOptions);
    module.def("register_method", RegisterMethod);
    module.def("set_frame", SetFrame);
    BindRequest(module);
}
