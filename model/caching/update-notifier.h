// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UPDATE_NOTIFIER_H
#define COOP_UPDATE_NOTIFIER_H

#include "cache-system.h"

namespace ns3::coopcache
{

/// A message that tells a cache of a new version.
struct UpdateMessage
{
    ServerId from;    //!< The object's origin, or another node that passes the update on
    Copy copy;        //!< The receiver and the object
    uint64_t content; //!< The bytes of the new version, or 0 if the message only invalidates
    std::function<void()> onArrival; //!< Makes the receiver act on the message
};

/**
 * Decides, for all engines, what an update or an expiry does to the copies. It tells the caches by
 * messages from the object's writer, which follow the object's tree if the plan has one, and
 * otherwise go straight to each holder. The engines differ only in how they carry these messages.
 */
class UpdateNotifier
{
  public:
    /// Carries a message, and calls its `onArrival` then or later.
    using Sender = std::function<void(const UpdateMessage&)>;

    /**
     * \param caches has the stores and the versions, and must outlive this
     * \param deployment has the objects' writers, and must outlive this too
     * \param refreshes whether an update carries the new content, and does not just invalidate
     * \param send carries the messages
     * \param onDropped is told of each object that loses a planned copy; it may be empty
     */
    UpdateNotifier(CacheSystem& caches,
                   const Deployment& deployment,
                   bool refreshes,
                   Sender send,
                   std::function<void(ObjectId)> onDropped = nullptr);

    /// Sets the trees of the plan in force.
    void SetTrees(const std::vector<TreeEdge>& trees);

    /// Gives the object a new version. If it expires, its copies are dropped in any case.
    void Update(ObjectId object, bool expires);

    /// Tells a copy that has just arrived of any update that it missed on its way.
    void OnArrival(const Copy& copy);

  private:
    /// What a message says.
    struct Notice
    {
        ObjectId object; //!< The object that has changed
        Stamp stamp;     //!< Its new version
        bool refreshes;  //!< Whether the message brings that version
        /// The tree along which the notice is passed on; may be null
        std::shared_ptr<const std::vector<TreeEdge>> tree;
    };

    /// \return the notice of the object's present version
    Notice MakeNotice(ObjectId object, bool expires) const;

    /// \return the node from which the object's updates are sent; the holder itself if the object
    /// has no such node
    NodeId GetWriter(ObjectId object, NodeId holder) const;

    /// \return whether the object's updates are not announced
    bool IsLeftToExpire(ObjectId object) const;

    /// Sends a notice.
    void Send(NodeId from, NodeId to, const Notice& notice);

    /// Removes a stale copy, whether a plan or a request has left it.
    void Drop(const Copy& copy);

    /// Acts on a notice, and passes it on.
    void Receive(NodeId node, const Notice& notice);

    CacheSystem& m_caches;                     //!< Has the versions and the stores
    const Deployment& m_deployment;            //!< Names the writers
    Sender m_send;                             //!< Carries the messages
    bool m_refreshes;                          //!< Whether updates carry their content
    std::function<void(ObjectId)> m_onDropped; //!< Is told of each object that loses a planned copy
    std::map<ObjectId, std::shared_ptr<std::vector<TreeEdge>>>
        m_trees;                             //!< The plan's trees, by object
    std::map<ObjectId, uint32_t> m_expiries; //!< The versions at which objects last expired
};

} // namespace ns3::coopcache

#endif // COOP_UPDATE_NOTIFIER_H
