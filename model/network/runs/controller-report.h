// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROLLER_REPORT_H
#define COOP_CONTROLLER_REPORT_H

// The results that only a packet-level run has. The program and ResultWriter share them.

#include "model/results/run-recorder.h"

#include "ns3/coop-controller.h"

namespace ns3::coopcache
{

/// Connects the recorder to the controller's trace sources, so that it writes a row for each
/// request, push and interval. With `connects` false, disconnects it.
void ConnectRecorder(Controller& controller, RunRecorder& recorder, bool connects = true);

/// Reports the controller's plan and schedule, and the simulated time. A first plan that was made
/// outside the controller can be given, so that its algorithm is named.
void ReportController(Controller& controller,
                      const Problem& problem,
                      const std::optional<Solution>& first,
                      Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_REPORT_H
