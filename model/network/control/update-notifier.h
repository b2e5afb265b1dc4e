// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UPDATE_NOTIFIER_H
#define COOP_UPDATE_NOTIFIER_H

#include "control-traces.h"
#include "target-placement.h"

namespace ns3::coopcache
{

/**
 * Tells the caches of updates and expiries, by messages from each object's writer. They follow the
 * object's tree if the plan has one, and otherwise go straight to each holder.
 */
class UpdateNotifier
{
  public:
    /**
     * \param context has the versions, the stores and the channel
     * \param target removes planned copies
     * \param traces are told of each update; these three must outlive this
     * \param refreshes whether an update carries the new content, and does not just invalidate
     * \param onDropped is told of each object that loses a planned copy
     */
    UpdateNotifier(ApplicationContext& context,
                   TargetPlacement& target,
                   ControlTraces& traces,
                   bool refreshes,
                   std::function<void(ObjectId)> onDropped);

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
        ObjectId object;  //!< The object that has changed
        uint32_t version; //!< Its new version
        bool refreshes;   //!< Whether the message brings that version
        /// The tree along which the notice is passed on; may be null
        std::shared_ptr<const std::vector<TreeEdge>> tree;
    };

    /// \return the notice of the object's present version
    Notice MakeNotice(ObjectId object, bool expires) const;

    /// \return the node from which the object's updates are sent; the holder itself if the object
    /// has no such node
    NodeId GetWriter(ObjectId object, NodeId holder) const;

    /// Sends a notice.
    void Send(NodeId from, NodeId to, const Notice& notice);

    /// Acts on a notice, and passes it on.
    void Receive(NodeId node, const Notice& notice);

    ApplicationContext& m_context;             //!< Has the versions, the stores and the channel
    TargetPlacement& m_target;                 //!< Removes planned copies
    ControlTraces& m_traces;                   //!< Are told of each update
    bool m_refreshes;                          //!< Whether updates carry their content
    std::function<void(ObjectId)> m_onDropped; //!< Is told of each object that loses a planned copy
    std::map<ObjectId, std::shared_ptr<std::vector<TreeEdge>>>
        m_trees;                             //!< The plan's trees, by object
    std::map<ObjectId, uint32_t> m_expiries; //!< The versions at which objects last expired
};

} // namespace ns3::coopcache

#endif // COOP_UPDATE_NOTIFIER_H
