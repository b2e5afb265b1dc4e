// SPDX-License-Identifier: GPL-2.0-only

#include "update-notifier.h"

#include "model/network/directory.h"
#include "model/network/reactive/reactive-caches.h"

namespace ns3::coopcache
{

UpdateNotifier::UpdateNotifier(Directory& directory,
                               TargetPlacement& stores,
                               ControlChannel& channel,
                               bool refreshes,
                               std::function<void(ObjectId)> dropped)
    : m_directory(directory),
      m_stores(stores),
      m_channel(channel),
      m_refreshes(refreshes),
      m_dropped(std::move(dropped))
{
}

void
UpdateNotifier::SetTrees(const std::vector<TreeEdge>& trees)
{
    m_trees.clear();
    for (const TreeEdge& edge : trees)
    {
        auto& tree = m_trees[edge.object];
        if (!tree)
        {
            tree = std::make_shared<std::vector<TreeEdge>>();
        }
        tree->push_back(edge);
    }
}

UpdateNotifier::Notice
UpdateNotifier::MakeNotice(ObjectId object, bool expires) const
{
    // To invalidate the copies of an object without an origin would be to lose it.
    return {object,
            m_directory.GetVersion(object),
            !expires && (m_refreshes || m_directory.GetCatalog()[object].origin == NO_NODE),
            nullptr};
}

NodeId
UpdateNotifier::GetWriter(ObjectId object, NodeId holder) const
{
    const NodeId writer = m_directory.GetDeployment().GetWriter(object);
    return writer == NO_NODE ? holder : writer;
}

void
UpdateNotifier::Update(ObjectId object, bool expires)
{
    m_directory.RenewVersion(object);
    m_directory.GetLedger().Count(&Metrics::updates, expires ? 0 : 1);
    const Notice direct = MakeNotice(object, expires);
    if (expires)
    {
        m_expiries[object] = direct.version;
    }
    const std::vector<NodeId>& all = m_directory.GetCopies().GetHolders(object);
    std::set<NodeId> holders(all.begin(), all.end());
    if (const ReactiveCaches* reactive = m_directory.GetHooks().reactive)
    {
        holders.merge(reactive->FindHolders(object));
    }
    if (const auto tree = m_trees.find(object); tree != m_trees.end())
    {
        for (const TreeEdge& edge : *tree->second)
        {
            holders.erase(edge.parent);
            holders.erase(edge.node);
        }
        Notice branching = direct;
        branching.tree = tree->second;
        Receive(tree->second->front().parent, branching);
    }
    for (const NodeId holder : holders)
    {
        Send(GetWriter(object, holder), holder, direct);
    }
}

void
UpdateNotifier::OnArrival(const Copy& copy)
{
    const uint32_t version = m_directory.GetVersion(copy);
    if (m_directory.Holds(copy) && IsOlder(version, m_directory.GetVersion(copy.object)))
    {
        const auto expiry = m_expiries.find(copy.object);
        Send(GetWriter(copy.object, copy.node),
             copy.node,
             MakeNotice(copy.object,
                        expiry != m_expiries.end() && IsOlder(version, expiry->second)));
    }
}

void
UpdateNotifier::Send(NodeId from, NodeId to, const Notice& notice)
{
    constexpr uint64_t bytes = 8; // object and version
    m_channel.Post({from,
                    to,
                    bytes,
                    [this, to, notice] { Receive(to, notice); },
                    notice.refreshes ? m_directory.GetCatalog()[notice.object].size : 0});
}

void
UpdateNotifier::Receive(NodeId node, const Notice& notice)
{
    const Copy copy{node, notice.object};
    if (m_directory.Holds(copy) && IsOlder(m_directory.GetVersion(copy), notice.version))
    {
        if (!m_directory.GetCopies().Has(node, notice.object))
        {
            if (notice.refreshes)
            {
                m_directory.SetVersion(copy, notice.version);
            }
            else
            {
                m_directory.GetHooks().reactive->Remove(copy);
            }
        }
        else if (notice.refreshes)
        {
            m_stores.Insert(copy, notice.version);
        }
        else
        {
            m_stores.Evict(copy);
            m_dropped(notice.object);
        }
    }
    for (size_t edge = 0; notice.tree && edge < notice.tree->size(); ++edge)
    {
        if ((*notice.tree)[edge].parent == node)
        {
            Send(node, (*notice.tree)[edge].node, notice);
        }
    }
}

} // namespace ns3::coopcache
