// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVER_APPLICATION_H
#define COOP_SERVER_APPLICATION_H

#include "ns3/coop-application.h"
#include "ns3/data-rate.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <functional>

namespace ns3::coopcache
{

class Listener;
class ServerOutput;
struct AnswerPart;
struct Query;
struct ServerId;

/**
 * \ingroup coop-cache
 * What caches and origins have in common: they listen for queries, and answer each query after a
 * service time. If they have a service rate, the answers from their own copies share it.
 */
class ServerApplication : public CoopApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    ~ServerApplication() override;

    /**
     * Fixes the random stream of the service time.
     * \return the number of streams taken, from `stream` on
     */
    int64_t AssignStreams(int64_t stream); // NOLINT(modernize-use-override): virtual from ns-3.42

  protected:
    /// Takes the parts of an answer.
    using Reply = std::function<void(const AnswerPart&)>;

    /// A server of one of the two kinds.
    explicit ServerApplication(bool isOrigin);

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;

    /// Logs and traces whether the server has what a query asks for.
    void ReportLookup(const Query& query, bool isHit) const;

    /// Answers the query from this server's own copy, no faster than its service rate allows.
    void SendOwnCopy(const Query& query, Reply reply);

    /// Falls silent on all connections, or starts to answer again.
    void SetSilent(bool isSilent);

  private:
    /// Answers a query about an object in the catalogue, once its service time has passed.
    virtual void DoServe(const Query& query, Reply reply) = 0;

    /// \return who this is
    ServerId GetId() const;

    /// Starts a query's service time.
    void Accept(const Query& query, Reply reply);

    /// Ends a query's service time.
    void Serve(const Query& query, Reply reply);

    bool m_isOrigin;     //!< Whether this is an origin, and not a cache
    uint16_t m_port = 0; //!< Where it listens; 0 until the start stands for the usual port
    Ptr<RandomVariableStream> m_serviceTime; //!< Seconds from a query's arrival to its answer
    DataRate m_serviceRate;                  //!< The rate of all answers together; 0 for no limit
    bool m_paces = true;                     //!< Whether answers keep to their path's rate
    std::unique_ptr<ServerOutput> m_output;  //!< Shares the service rate among the answers
    bool m_isRunning = false;             //!< Whether the application has started and not stopped
    bool m_isSilent = false;              //!< Whether it leaves all queries unanswered
    std::unique_ptr<Listener> m_listener; //!< Takes the queries, from the start on
    TracedCallback<ObjectId> m_requestTrace; //!< Fires when a client's request arrives
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_APPLICATION_H
