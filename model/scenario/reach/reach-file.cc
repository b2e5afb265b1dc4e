// SPDX-License-Identifier: GPL-2.0-only

#include "reach-file.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"

#include <algorithm>

namespace ns3::coopcache
{

std::vector<Reach>
ReadReach(const std::string& path,
          const std::function<NodeId(std::string_view)>& findNode,
          const std::function<bool(NodeId)>& hasCache,
          std::vector<std::string>& notices)
{
    TableReader table(path, {{"client", "cache"}, {"start", "end"}});
    std::vector<Reach> reach;
    while (table.Next())
    {
        Reach span{table.Lookup("client", findNode), table.Lookup("cache", findNode)};
        span.start = table.Find("start", ParseSeconds).value_or(span.start);
        span.end = table.Find("end", ParseSeconds).value_or(span.end);
        if (!hasCache(span.cache))
        {
            table.Fail("node " + Quote(table.GetText("cache")) + " has no cache");
        }
        if (span.end < span.start)
        {
            table.Fail(Concat("the span ends at ",
                              span.end,
                              " s, before it starts at ",
                              span.start,
                              " s"));
        }
        reach.insert(reach.end(), span.start < span.end ? 1 : 0, span);
    }
    table.AddNotices(notices);
    return reach;
}

std::optional<std::string>
NoteUnlisted(const std::vector<Reach>& reach,
             std::vector<NodeId> clients,
             const std::vector<std::string>& names)
{
    std::vector<bool> isListed(names.size());
    for (const Reach& span : reach)
    {
        isListed[span.client] = true;
    }
    clients.erase(std::remove_if(clients.begin(),
                                 clients.end(),
                                 [&](NodeId node) -> bool { return isListed[node]; }),
                  clients.end());
    if (clients.empty())
    {
        return std::nullopt;
    }
    return "the reach lists no cache for the clients at " + Plural(clients.size(), "node") +
           ", such as " + Quote(names[clients[0]]) + ", so they use only the origins";
}

} // namespace ns3::coopcache
