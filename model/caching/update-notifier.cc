// SPDX-License-Identifier: GPL-2.0-only

#include "update-notifier.h"

namespace ns3::coopcache
{

UpdateNotifier::UpdateNotifier(CacheSystem& caches,
                               const Deployment& deployment,
                               bool refreshes,
                               Sender send,
                               std::function<void(ObjectId)> onDropped)
    : m_caches(caches),
      m_deployment(deployment),
      m_send(std::move(send)),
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
            m_caches.GetLatest(object),
            !expires && (m_refreshes || m_caches.GetOrigin(object) == NO_NODE),
            nullptr};
}

NodeId
UpdateNotifier::GetWriter(ObjectId object, NodeId holder) const
{
    const NodeId writer = m_deployment.GetWriter(object);
    return writer == NO_NODE ? holder : writer;
}

void
UpdateNotifier::Update(ObjectId object, bool expires)
{
    m_caches.GetVersions().Renew(object);
    const Notice direct = MakeNotice(object, expires);
    if (expires)
    {
        m_expiries[object] = direct.stamp.version;
    }
    else if (IsLeftToExpire(object))
    {
        return;
    }
    std::set<NodeId> holders;
    for (NodeId node = 0; node < m_caches.GetNStores(); ++node)
    {
        if (m_caches.Holds({node, object}))
        {
            holders.insert(node);
        }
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
    const uint32_t version = m_caches.GetStore(copy.node).GetStamp(copy.object).version;
    if (m_caches.Holds(copy) && IsOlder(version, m_caches.GetVersions().Get(copy.object)))
    {
        const auto expiry = m_expiries.find(copy.object);
        const bool hasExpired = expiry != m_expiries.end() && IsOlder(version, expiry->second);
        if (hasExpired || !IsLeftToExpire(copy.object))
        {
            Send(GetWriter(copy.object, copy.node), copy.node, MakeNotice(copy.object, hasExpired));
        }
    }
}

bool
UpdateNotifier::IsLeftToExpire(ObjectId object) const
{
    return m_caches.GetHttp() && m_caches.GetHttp()->IsLeftToExpire(object);
}

void
UpdateNotifier::Send(NodeId from, NodeId to, const Notice& notice)
{
    const bool isOrigin = from == m_caches.GetOrigin(notice.object);
    m_send({{from, isOrigin ? ServerId::ORIGIN : ServerId::CACHE},
            {to, notice.object},
            notice.refreshes ? m_caches.GetSize(notice.object) : 0,
            [this, to, notice] { Receive(to, notice); }});
}

void
UpdateNotifier::Drop(const Copy& copy)
{
    CacheStore& store = m_caches.GetStore(copy.node);
    store.Remove(copy.object);
    if (store.IsPinned(copy.object))
    {
        m_caches.GetTarget().Invalidate(copy);
        if (m_onDropped)
        {
            m_onDropped(copy.object);
        }
    }
}

void
UpdateNotifier::Receive(NodeId node, const Notice& notice)
{
    CacheStore& store = m_caches.GetStore(node);
    if (m_caches.Holds({node, notice.object}) &&
        IsOlder(store.GetStamp(notice.object).version, notice.stamp.version))
    {
        if (notice.refreshes)
        {
            store.Renew(notice.object, notice.stamp);
        }
        else
        {
            Drop({node, notice.object});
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
