// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RANKS_H
#define COOP_RANKS_H

#include "model/network/support/packing.h"
#include "model/network/support/scoped-timer.h"

#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

/**
 * Keeps the ranks of a distributed simulation in step.
 *
 * Every rank runs the whole controller, and sees every request and failure. But it sends packets
 * only for its own nodes. What those packets bring about is news, which all ranks act on at their
 * next exchange, in one order. So their controllers stay alike. In one process, news is acted on at
 * once.
 *
 * An exchange blocks until every rank has reached it. So whatever leads to one must happen on all
 * ranks at one simulated time, and they must have the same lookahead.
 */
class Ranks
{
  public:
    /**
     * \param owners by node, its rank
     * \param lookahead no packet gets from one rank to another in less
     */
    void Split(std::vector<uint32_t> owners, Time lookahead);

    /// \return whether there are several
    bool IsSplit() const
    {
        return !m_owners.empty();
    }

    /// \return whether this rank sends the node's packets
    bool IsOwn(NodeId node) const
    {
        return m_owners.empty() || m_owners[node] == m_rank;
    }

    /// Starts to exchange news: just before each interval ends, and after each lookahead while
    /// isBusy().
    void Start(Time interval, std::function<bool()> isBusy);

    /// Says that isBusy() may have become true.
    void Hurry();

    /// Exchanges news after each lookahead from now on, so that the run's end is seen soon.
    void AwaitEnd();

    /// Exchanges news now if isBusy(), so that the directory is as in one process.
    void CatchUp();

    /// Acts on the news of all ranks, unless it is doing so.
    void Exchange();

  private:
    template <typename News>
    friend class Broadcast;

    /// Sets the timer for the next exchange.
    void SetBeat();

    std::vector<uint32_t> m_owners; //!< By node; empty in one process
    uint32_t m_rank = 0;            //!< Of this process
    Time m_lookahead;               //!< See Split()
    Time m_interval;                //!< See Start()
    std::function<bool()> m_isBusy; //!< Likewise
    bool m_isEnding = false;        //!< See AwaitEnd()
    bool m_isExchanging = false;    //!< See Exchange()
    Time m_nextBeat;                //!< When the timer rings
    ScopedTimer m_beat{[this] {
        Exchange();
        SetBeat();
    }}; //!< For the regular exchanges
    std::vector<std::function<void(std::string_view&)>>
        m_readers;      //!< By topic: takes one piece of news, and acts
    std::string m_news; //!< Since the last exchange, each piece behind its topic
};

/// One kind of news. Every rank must make its topics in the same order, and keep them while the
/// simulation runs.
template <typename News>
class Broadcast
{
  public:
    /// The ranks must outlive this.
    Broadcast(Ranks& ranks, std::function<void(const News&)> act)
        : m_ranks(ranks),
          m_index(ranks.m_readers.size()),
          m_act(std::move(act))
    {
        ranks.m_readers.emplace_back([this](std::string_view& data) {
            News news{};
            Unpack(data, news);
            m_act(news);
        });
    }

    Broadcast(const Broadcast&) = delete;
    Broadcast& operator=(const Broadcast&) = delete;

    /// Has every rank act on it, this one too.
    void Tell(const News& news)
    {
        if (m_ranks.IsSplit())
        {
            m_ranks.m_news += PackAll(m_index, news);
        }
        else
        {
            m_act(news);
        }
    }

  private:
    Ranks& m_ranks;                         //!< Carry the news
    uint8_t m_index;                        //!< Among their topics
    std::function<void(const News&)> m_act; //!< What every rank does
};

} // namespace ns3::coopcache

#endif // COOP_RANKS_H
