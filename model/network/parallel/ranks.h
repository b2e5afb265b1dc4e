// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RANKS_H
#define COOP_RANKS_H

#include "model/network/support/packing.h"

#include "ns3/coop-planner.h"
#include "ns3/nstime.h"

#include <memory>

namespace ns3::coopcache
{

/**
 * The processes that share a simulation. This class is the usual case of a single process, and
 * Create() gives one that is built on MPI once that has started.
 *
 * Every rank runs the whole controller, and sees every request and failure, but sends packets only
 * for its own nodes. What those packets bring about is broadcast. All ranks act on it at their next
 * exchange, in one order, so that their controllers stay alike. An exchange blocks until every rank
 * has reached it, so whatever leads to one must happen on all ranks at one simulated time.
 */
class Ranks
{
  public:
    /// Chooses ns-3's distributed simulator, and starts MPI. \throws Error if ns-3 has no MPI
    static void Enable();

    /// Ends MPI, if it has started. Every rank must call this.
    static void Disable();

    /// \return the ranks of a new simulation
    static std::unique_ptr<Ranks> Create();

    virtual ~Ranks() = default;

    /// \return the number of processes
    uint32_t GetCount() const
    {
        return m_count;
    }

    /// \return the index of this process
    uint32_t GetRank() const
    {
        return m_rank;
    }

    /// \return whether this process sends the node's packets
    bool IsOwn(NodeId node) const
    {
        return m_owners.empty() || m_owners[node] == m_rank;
    }

    /// Sets the rank of each node, and the least time in which a packet gets to another rank.
    void Split(std::vector<uint32_t> owners, Time lookahead)
    {
        m_owners = std::move(owners);
        m_lookahead = lookahead;
    }

    /// Starts the exchanges: just before each interval ends, and after each lookahead while the
    /// controller is busy.
    virtual void Start(Time /* interval */, const std::function<bool()>& /* isBusy */)
    {
    }

    /// Notes that the controller may have become busy, and so may need frequent exchanges.
    virtual void Hurry()
    {
    }

    /// Makes an exchange after each lookahead from now on, so that the end of the run is seen soon.
    virtual void AwaitEnd()
    {
    }

    /// Makes an exchange now if the controller is busy, so that it decides as a single process
    /// would.
    virtual void CatchUp()
    {
    }

    /// Acts on the broadcasts of all ranks now.
    virtual void Exchange()
    {
    }

    /// \return the data of every rank, by rank. Every rank must call this.
    virtual std::vector<std::string> GatherAll(const std::string& data)
    {
        return {data};
    }

    /// Plans on the first rank. Every rank must call this, and gets any Error that solve() throws.
    /// \return the solution, of which the other ranks have only the copies and assignments
    virtual Solution SolveOnce(const Problem& /* problem */, const std::function<Solution()>& solve)
    {
        return solve();
    }

    /// \return a function that has every rank, this one too, act on a value. Every rank must make
    /// its broadcasts in the same order.
    template <typename Value>
    std::function<void(const Value&)> MakeBroadcast(std::function<void(const Value&)> act)
    {
        if (m_count == 1)
        {
            return act;
        }
        m_receivers.emplace_back([act](std::string_view& data) {
            Value value{};
            Unpack(data, value);
            act(value);
        });
        return [this, kind = static_cast<uint8_t>(m_receivers.size() - 1)](const Value& value) {
            m_outbox += PackAll(kind, value);
        };
    }

  protected:
    uint32_t m_count = 1;           //!< The number of processes
    uint32_t m_rank = 0;            //!< The index of this process
    std::vector<uint32_t> m_owners; //!< The rank of each node; empty in a single process
    Time m_lookahead;               //!< The least time that a packet takes to another rank
    /// The values broadcast since the last exchange, each preceded by its kind
    std::string m_outbox;
    /// For each kind of broadcast, a function that unpacks a value and acts on it
    std::vector<std::function<void(std::string_view&)>> m_receivers;
};

/// A function, made by Ranks::MakeBroadcast(), that has every rank act on a value.
template <typename Value>
using Broadcast = std::function<void(const Value&)>;

} // namespace ns3::coopcache

#endif // COOP_RANKS_H
