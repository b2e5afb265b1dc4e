// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ARRAYS_H
#define COOP_ARRAYS_H

#include "host.h"

#include "ns3/coop-plan.h"

#include <pybind11/numpy.h>

namespace ns3::coopcache
{

// Each function needs Python's lock.

/// \return a NumPy array of zeros
template <typename Value>
py::array_t<Value>
MakeZeros(size_t rows, size_t columns)
{
    return py::module_::import("numpy").attr("zeros")(py::make_tuple(rows, columns),
                                                      py::dtype::of<Value>());
}

/// \return the nodes, caches and objects of a problem as a coopcache.Network
py::object ToNetwork(const Problem& problem);

/// \return the problem as a coopcache.Problem
py::object ToProblem(const Problem& problem);

/// \return the placement in an array of flags by cache and object. It raises coopcache.Error for
/// another shape, or if the placement breaks a limit, and then names who has made it.
Placement ToPlacement(const py::handle& flags, const Problem& problem, const std::string& maker);

/// \return the demand in an array of rates by node and object. It raises coopcache.Error for
/// another shape or a bad rate.
Demand ToDemand(const py::handle& rates, size_t nodes, size_t objects, const std::string& maker);

} // namespace ns3::coopcache

#endif // COOP_ARRAYS_H
