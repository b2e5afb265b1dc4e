// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UPDATE_NOTIFIER_H
#define COOP_UPDATE_NOTIFIER_H

#include "model/network/transport/control-channel.h"
#include "target-placement.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/**
 * Tells the caches of updates and expiries, by messages from each object's writer. They follow the
 * object's tree if the plan has one, and else go straight to each holder.
 */
class UpdateNotifier
{
  public:
    /**
     * \param directory has the versions
     * \param stores has the caches
     * \param channel carries the messages; these three must outlive this
     * \param refreshes whether an update carries the new content, and does not just invalidate
     * \param dropped is told of each object that loses a copy
     */
    UpdateNotifier(Directory& directory,
                   TargetPlacement& stores,
                   ControlChannel& channel,
                   bool refreshes,
                   std::function<void(ObjectId)> dropped);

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
        ObjectId object;  //!< About what
        uint32_t version; //!< The new one
        bool refreshes;   //!< Whether it brings that
        std::shared_ptr<const std::vector<TreeEdge>>
            tree; //!< Along which it is passed on; may be null
    };

    /// \return the notice of the object's present version
    Notice MakeNotice(ObjectId object, bool expires) const;

    /// \return the node where the object's updates start; a holder's own if nothing says
    NodeId GetWriter(ObjectId object, NodeId holder) const;

    /// Sends a notice.
    void Send(NodeId from, NodeId to, const Notice& notice);

    /// Acts on a notice, and passes it on.
    void Receive(NodeId node, const Notice& notice);

    Directory& m_directory;                                             //!< Has the versions
    TargetPlacement& m_stores;                                          //!< Has the caches
    ControlChannel& m_channel;                                          //!< Carries the messages
    bool m_refreshes;                                                   //!< See the constructor
    std::function<void(ObjectId)> m_dropped;                            //!< Likewise
    std::map<ObjectId, std::shared_ptr<std::vector<TreeEdge>>> m_trees; //!< By object
    std::map<ObjectId, uint32_t> m_expiries; //!< The versions at which objects last expired
};

} // namespace ns3::coopcache

#endif // COOP_UPDATE_NOTIFIER_H
