// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINK_SHARING_H
#define COOP_LINK_SHARING_H

#include <cstdint>
#include <vector>

namespace ns3::coopcache
{

/**
 * Divides the capacity of links among flows by weighted max-min fairness. Flows that yield share
 * what the others leave.
 *
 * A link is contended if the highest rates of its flows add up to more than its capacity. When a
 * flow comes or goes, only the flows that contended links connect to it can change their rates, so
 * only those are computed again.
 */
class LinkSharing
{
  public:
    /// A transfer over some links. Its owner keeps it, and changes it only while it is not added.
    struct Flow
    {
        /// The links that it crosses, by index. A link that is listed twice carries it twice.
        const std::vector<uint32_t>* links = nullptr;

        double weight = 1;   //!< Flows that one link limits get rates in proportion to this
        double maxRate = 0;  //!< The most that it can use; finite, and within each link's capacity
        bool yields = false; //!< Whether it gets only what the other flows leave
        double rate = 0;     //!< The flow's present rate, which LinkSharing sets
        bool isOpen = false; //!< Whether LinkSharing is computing the flow's rate at the moment
    };

    /// Links of these capacities, which may be infinite, without flows.
    explicit LinkSharing(const std::vector<double>& capacities = {});

    /// Adds a flow.
    /// \return the flows whose rates were computed again; the list is valid until the next call
    const std::vector<Flow*>& Add(Flow& flow);

    /// Takes a flow away.
    /// \return the flows whose rates were computed again; the list is valid until the next call
    const std::vector<Flow*>& Remove(Flow& flow);

    /// Takes a flow away, and leaves the other rates as they are.
    void Forget(Flow& flow);

  private:
    /// A link, and the flows on it.
    struct Link
    {
        double capacity; //!< The link's capacity, in the unit of the flows' rates
        /// The flows on the link, each listed once for each time that it crosses.
        std::vector<Flow*> flows{};
        double wanted = 0;   //!< The sum of the highest rates of the link's flows
        double left = 0;     //!< The capacity that the settled flows leave
        double weight = 0;   //!< The sum of the weights of the flows that are being raised
        uint32_t raised = 0; //!< How many of its flows are being raised
        bool isOpen = false; //!< Whether it is in m_openLinks
    };

    /// Notes that the contended links of a flow take part in the computation.
    void OpenLinks(const Flow& flow);

    /// Computes the rates of all flows that the open links lead to.
    void Share();

    /// Raises the rates of one kind of flow together, each until a link or its own limit stops it.
    void Fill(bool yields);

    /// Gives a flow its final rate.
    void Settle(Flow& flow, double rate);

    std::vector<Link> m_links;      //!< The links, by the index that flows know them by
    std::vector<Link*> m_openLinks; //!< The contended links of the computation under way
    std::vector<Flow*> m_openFlows; //!< The flows of the computation under way
    std::vector<Flow*> m_raised;    //!< The flows of m_openFlows whose rates are still rising
};

} // namespace ns3::coopcache

#endif // COOP_LINK_SHARING_H
