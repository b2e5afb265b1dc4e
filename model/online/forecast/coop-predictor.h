// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PREDICTOR_H
#define COOP_PREDICTOR_H

#include "ns3/coop-demand.h"
#include "ns3/coop-registry.h"

#include <functional>
#include <memory>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * The requests that the clients at one node have made in one interval.
 */
struct DemandReport
{
    NodeId node = NO_NODE; //!< The node of the clients
    double start = 0;      //!< When the interval began, in simulated seconds
    double end = 0;        //!< When it ended
    /// Each object that was requested, in order, with the number of its requests.
    std::vector<std::pair<ObjectId, uint64_t>> counts{};
};

/**
 * \ingroup coop-cache
 * Forecasts the demand from the requests that have been made.
 */
class DemandPredictor
{
  public:
    /// Allows a predictor to be deleted through this interface.
    virtual ~DemandPredictor() = default;

    /// Is given the value of each of Predictor::parameters, before anything else.
    virtual void Configure(const std::map<std::string, std::string>& /* parameters */)
    {
    }

    /// Is told before each forecast how many nodes and objects there are.
    virtual void SetSize(uint32_t /* nodes */, uint32_t /* objects */)
    {
    }

    /// Takes a report. A node sends one for every interval from its first request on, but a report
    /// can be late or lost.
    virtual void Observe(const DemandReport& report) = 0;

    /// \return the request rates that are expected after the latest report
    virtual Demand Forecast() = 0;
};

/**
 * \ingroup coop-cache
 * A predictor by name. To add one, call Registry<Predictor>::Add() before a run.
 */
struct Predictor
{
    static constexpr const char* KIND = "predictor"; //!< What messages call an entry

    std::string name; //!< The value of --predictor and of the attribute Predictor that chooses it
    std::string summary; //!< The line that describes it in `coopcache list`
    std::function<std::unique_ptr<DemandPredictor>()> make; //!< Makes the predictor for one run
    std::vector<Parameter> parameters{}; //!< The settings that DemandPredictor::Configure() gets
};

} // namespace ns3::coopcache

#endif // COOP_PREDICTOR_H
