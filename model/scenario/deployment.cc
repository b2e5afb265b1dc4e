// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/base/units.h"

#include "ns3/coop-deployment.h"
#include "ns3/coop-error.h"

#include <cctype>

namespace ns3::coopcache
{

Capacity
Capacity::Parse(std::string_view text)
{
    const std::string word = ToLower(Trim(text));
    if (word == "unlimited")
    {
        return {};
    }
    if (!word.empty() && word.back() == '%')
    {
        const double percent = ParseNumber(Trim(word.substr(0, word.size() - 1)));
        if (percent > 1e4)
        {
            throw Error(Quote(text) + " is more than a hundred times all objects");
        }
        return {0, false, percent / 100};
    }
    const bool hasUnit = HasUnit(word);
    return {hasUnit ? ParseBytes(text) : ParseCount(text), hasUnit};
}

std::string
Capacity::ToString() const
{
    if (share > 0)
    {
        return Concat(100 * share, '%');
    }
    return amount == UNLIMITED ? "unlimited" : Concat(amount, inBytes ? "B" : "");
}

double
Deployment::GetStorageCost(NodeId node, ObjectId object) const
{
    const auto cost = storageCosts.find({node, object});
    return cost == storageCosts.end() ? 0 : cost->second;
}

NodeId
Deployment::GetWriter(ObjectId object) const
{
    const ObjectInfo& info = catalog[object];
    if (info.origin != NO_NODE || info.writer != NO_NODE)
    {
        return info.origin != NO_NODE ? info.origin : info.writer;
    }
    NodeRate busiest;
    for (const NodeRate& client : demand.GetRates(object))
    {
        if (client.rate > busiest.rate)
        {
            busiest = client;
        }
    }
    return busiest.node;
}

} // namespace ns3::coopcache
