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
class CopyReader;
struct AnswerPart;
struct Query;
struct ServerId;

/**
 * \ingroup coop-cache
 * The base class of caches and origins. A server listens for queries, which are the messages in
 * which a client or a cache asks for an object. It answers each query after the delay in its
 * attribute ServiceTime. If the attribute ServiceRate is set, all answers that the server sends
 * from its own copies share that rate.
 *
 * A script does not create this class. It sets these attributes through
 * CoopCacheHelper::SetCacheAttribute() and CoopCacheHelper::SetOriginAttribute().
 */
class ServerApplication : public CoopApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /// Destroys the application.
    ~ServerApplication() override;

    /**
     * Assigns a fixed random stream to the attribute ServiceTime.
     *
     * \param stream the stream number to use
     * \return the number of streams used, which is 1
     */
    int64_t AssignStreams(int64_t stream); // NOLINT(modernize-use-override): virtual from ns-3.42

  protected:
    /// A function that is called with each part of the answer to a query.
    using Reply = std::function<void(const AnswerPart&)>;

    /// Creates the server side of an origin, or with false that of a cache.
    explicit ServerApplication(bool isOrigin);

    /// Starts to listen for queries.
    void StartApplication() override;
    /// Closes all connections, and fails the answers that are under way.
    void StopApplication() override;
    /// Releases the listener and the queue of answers.
    void DoDispose() override;

    /// Logs and traces whether the server has what a query asks for.
    void ReportLookup(const Query& query, bool isHit) const;

    /// Answers the query from this server's own copy, no faster than its service rate allows.
    void SendOwnCopy(const Query& query, Reply reply);

    /// Does the same with a copy that has the version and the origin of this part. A conditional
    /// query for that version gets no body.
    void SendCopy(const Query& query, AnswerPart part, Reply reply);

    /// Fails the answers that one of a cache's servers has under way.
    void StopServer(uint32_t server);

    /// With true, stops answering on all connections without closing them, as a crashed server
    /// does. With false, starts to answer again.
    void SetSilent(bool isSilent);

  private:
    /// Answers a query about an object in the catalogue, once its service time has passed.
    virtual void DoServe(const Query& query, Reply reply) = 0;

    /// \return this server's node, and whether it is a cache or an origin
    ServerId GetId() const;

    /// Receives a query, and schedules its answer for the end of the service time.
    void Accept(const Query& query, Reply reply);

    /// Answers a query whose service time has passed, unless the server has stopped or failed.
    void Serve(const Query& query, Reply reply);

    bool m_isOrigin;     //!< Whether this is an origin, and not a cache
    uint16_t m_port = 0; //!< The TCP port; 0 is replaced by the default port at the start
    Ptr<RandomVariableStream> m_serviceTime; //!< Seconds from a query's arrival to its answer
    DataRate m_serviceRate;                  //!< The rate of all answers together; 0 for no limit
    bool m_paces = true;                     //!< Whether answers are limited to their path's rate
    std::unique_ptr<CopyReader> m_reader;    //!< Reads out the copies; null before the start
    bool m_isRunning = false;             //!< Whether the application has started and not stopped
    bool m_isSilent = false;              //!< Whether the server leaves all queries unanswered
    std::unique_ptr<Listener> m_listener; //!< Receives the queries; null before the start
    TracedCallback<ObjectId> m_requestTrace; //!< Fires when a client's request arrives
};

} // namespace ns3::coopcache

#endif // COOP_SERVER_APPLICATION_H
