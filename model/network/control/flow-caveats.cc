// SPDX-License-Identifier: GPL-2.0-only

#include "flow-caveats.h"

#include "model/base/text.h"
#include "model/network/support/attribute-defaults.h"

namespace ns3::coopcache
{

namespace
{

/// \return a caveat if the busiest link is too full for the flows' sizes
std::optional<std::string>
CheckLoad(const ControllerState& state, const Metrics& metrics)
{
    NetworkView& network = state.context->network;
    const TrafficMeter& meter = state.metrics.meter;
    const std::vector<LinkNetwork::Link> links = network.SurveyLinks().links;
    double load = 0;
    size_t busiest = 0;
    for (size_t link = 0; link < links.size() && meter.GetSeconds() > 0; ++link)
    {
        const double share =
            8.0 * meter.Get(network.FindSender(link)).bytes / meter.GetSeconds() / links[link].rate;
        busiest = share > load ? link : busiest;
        load = std::max(load, share);
    }
    // A queue serves short transfers in order of arrival, which is faster than equal shares.
    const bool areShort = metrics.bytes <= 100'000 * metrics.completed;
    if (const double most = areShort ? 0.7 : 0.8; load > most)
    {
        return Concat(links[busiest].Describe(),
                      " is ",
                      FormatPercent(load),
                      " full, which is above ",
                      FormatPercent(most),
                      areShort ? " with objects of 100 kB or less" : "");
    }
    return std::nullopt;
}

} // namespace

std::vector<std::string>
ListFlowCaveats(const ControllerState& state, const Metrics& metrics)
{
    std::vector<std::string> reasons;
    if (const std::optional<std::string> reason = CheckLoad(state, metrics))
    {
        reasons.push_back(*reason);
    }
    if (state.context->scenario.loss > 0)
    {
        reasons.emplace_back(
            "links lose packets, which the flow engine models only as a smaller TCP window");
    }
    if (!state.context->network.GetReading().targets.empty())
    {
        reasons.emplace_back("routes cross radios or tunnels, whose queues and losses the flow "
                             "engine does not model");
    }
    for (const auto& [type, name] : {std::pair("ns3::TcpL4Protocol", "SocketType"),
                                     std::pair("ns3::coopcache::ServerApplication", "Pacing"),
                                     std::pair("ns3::coopcache::YieldingQueue<Packet>", "MaxSize")})
    {
        if (!HasOriginalDefault(TypeId::LookupByName(type), name))
        {
            reasons.push_back(Concat(type, "::", name, " is set, which has no effect on flows"));
        }
    }
    for (std::string& reason : reasons)
    {
        reason = "check these latencies with the packet engine, because " + reason;
    }
    return reasons;
}

} // namespace ns3::coopcache
