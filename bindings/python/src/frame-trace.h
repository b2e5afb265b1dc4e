// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FRAME_TRACE_H
#define COOP_FRAME_TRACE_H

#include "host.h"

#include <pybind11/numpy.h>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// The columns of a DataFrame by name, each as a NumPy array of int64, of float64 or of objects.
using FrameColumns = std::vector<std::pair<std::string, py::array>>;

/// Lets a file stand for a DataFrame that is a trace, whose rows are then read from memory by the
/// rules for a table. The file must start with the line "coopcache frame". Without columns, the
/// DataFrame is forgotten.
void SetFrame(const std::string& path, const FrameColumns& columns);

} // namespace ns3::coopcache

#endif // COOP_FRAME_TRACE_H
