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

class TcpListener;
class ServerOutput;
struct AnswerPart;
struct Query;
struct ServerId;

/**
 * \ingroup coop-cache
 * What caches and origins have in common: they listen on a TCP port, and answer each query after a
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
    /// A server of one of the two kinds.
    explicit ServerApplication(bool isOrigin);

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;

    /// \return the part that answers the query from this server's own copy
    AnswerPart GetOwnCopy(const Query& query) const;

    /// Answers the query from this server's own copy, no faster than its service rate allows.
    void SendOwnCopy(const Query& query, std::function<void(const AnswerPart&)> reply);

    /// Falls silent on all connections, or starts to answer again.
    void SetSilent(bool isSilent);

  private:
    /// Takes the parts of an answer.
    using Reply = std::function<void(const AnswerPart&)>;

    /// Answers a query about an object in the catalogue, once its service time has passed.
    virtual void DoServe(const Query& query, Reply reply) = 0;

    /// \return who this is
    ServerId GetId() const;

    /// Starts a query's service time.
    void Accept(const Query& query, Reply reply);

    /// Ends a query's service time.
    void Serve(const Query& query, Reply reply);

    bool m_isOrigin;                         //!< Which kind
    uint16_t m_port = 0;                     //!< The attribute
    Ptr<RandomVariableStream> m_serviceTime; //!< The attribute
    DataRate m_serviceRate;                  //!< Of all answers together; 0 for no limit
    bool m_paces = true;                     //!< Whether answers keep to their path's rate
    std::unique_ptr<ServerOutput> m_output;  //!< Shares the service rate among the answers
    bool m_isRunning = false;                //!< Between start and stop
    bool m_isSilent = false;                 //!< See SetSilent()
    std::vector<std::unique_ptr<TcpListener>>
        m_responders;                        //!< For requests and for pushes, from the start on
    TracedCallback<ObjectId> m_requestTrace; //!< The trace source
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_APPLICATION_H
