// SPDX-License-Identifier: GPL-2.0-only

#include "update-notifier.h"

#include "ns3/log.h"

namespace ns3::coopcache
{

NS_LOG_COMPONENT_DEFINE("CoopUpdateNotifier");

UpdateNotifier::UpdateNotifier(ApplicationContext& context,
                               TargetPlacement& target,
                               ControlTraces& traces,
                               bool refreshes,
                               std::function<void(ObjectId)> onDropped)
    : m_context(context),
      m_target(target),
      m_traces(traces),
      m_refreshes(refreshes),
      m_onDropped(std::move(onDropped))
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
            m_context.versions.Get(object),
            !expires && (m_refreshes || m_context.caches.GetOrigin(object) == NO_NODE),
            nullptr};
}

NodeId
UpdateNotifier::GetWriter(ObjectId object, NodeId holder) const
{
    const NodeId writer = m_context.scenario.GetWriter(object);
    return writer == NO_NODE ? holder : writer;
}

void
UpdateNotifier::Update(ObjectId object, bool expires)
{
    m_context.versions.Renew(object);
    m_traces.updated(expires);
    const Notice direct = MakeNotice(object, expires);
    if (expires)
    {
        m_expiries[object] = direct.version;
    }
    std::set<NodeId> holders;
    for (NodeId node = 0; node < m_context.network.GetNodes().size(); ++node)
    {
        if (m_context.caches.Holds({node, object}))
        {
            holders.insert(node);
        }
    }
    NS_LOG_INFO("object " << object << (expires ? " expires" : " is updated") << " at "
                          << holders.size() << " caches");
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
    const uint32_t version = m_context.caches.GetStore(copy.node).GetVersion(copy.object);
    if (m_context.caches.Holds(copy) && IsOlder(version, m_context.versions.Get(copy.object)))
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
    m_context.channel.Send({ControlMessage::RELIABLE,
                            from,
                            to,
                            bytes,
                            [this, to, notice] { Receive(to, notice); },
                            nullptr,
                            notice.refreshes ? m_context.caches.GetSize(notice.object) : 0});
}

void
UpdateNotifier::Receive(NodeId node, const Notice& notice)
{
    CacheStore& store = m_context.caches.GetStore(node);
    if (m_context.caches.Holds({node, notice.object}) &&
        IsOlder(store.GetVersion(notice.object), notice.version))
    {
        if (notice.refreshes)
        {
            store.SetVersion(notice.object, notice.version);
        }
        else if (store.IsPinned(notice.object))
        {
            m_target.Evict({node, notice.object});
            m_onDropped(notice.object);
        }
        else
        {
            store.Remove(notice.object);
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
