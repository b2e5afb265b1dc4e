// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLIENT_APPLICATION_H
#define COOP_CLIENT_APPLICATION_H

#include "ns3/coop-application.h"
#include "ns3/coop-metrics.h"
#include "ns3/data-rate.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <functional>
#include <map>

namespace ns3::coopcache
{

class ObjectFetcher;
class RequestPlayer;
struct AnswerPart;
class RequestStrategy;

/**
 * \ingroup coop-cache
 * A client, which requests objects and measures the latency of each request.
 *
 * A script installs clients with CoopCacheHelper::InstallClients(). A client generates Poisson
 * requests with Zipf popularity, as its attributes RequestRate and ZipfExponent say. A script can
 * also make requests through Fetch() or StartRequest(), and can set RequestRate to 0 to have no
 * others. The trace source RequestDone reports the result of each request.
 *
 * If the controller has a Strategy, the strategy chooses the servers that a request visits.
 * Otherwise the request goes to the first of these that exists:
 *
 * 1. the server to which the plan assigns the request;
 * 2. the cache on the client's own node;
 * 3. the nearest copy of the object.
 *
 * If a server fails, the request goes to the next nearest copy, and finally to the origin.
 */
class ClientApplication : public CoopApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /**
     * The signature of the trace source RequestDone, of both the client and the Controller.
     * \param record the outcome and the measurements of the request that has ended
     */
    using RequestCallback = void (*)(const RequestRecord& record);

    /// Creates a client, which must be added to a Controller before it starts.
    ClientApplication();
    /// Destroys the application.
    ~ClientApplication() override;

    /// Requests a whole object now. If the application is not running, the request fails. A request
    /// always ends in a later event, and never within this call, so a sink of RequestDone can
    /// safely request the next object.
    void Fetch(ObjectId object);

    /// A function that is called with the record of a request when the request completes or fails.
    using DoneHandler = std::function<void(const RequestRecord& record)>;

    /**
     * Requests an object or a range of its bytes now, and calls a function when the request ends.
     * In all else it behaves like Fetch(). If the catalogue is split into chunks, all chunks that
     * overlap the range are requested at once.
     *
     * \param object the object's index in the catalogue
     * \param onDone is called after the trace source RequestDone has fired; it may be empty
     * \param range the bytes to fetch, by default the whole object. It must start within the
     * object.
     * \return the id that the request's record will have
     */
    uint64_t StartRequest(ObjectId object, DoneHandler onDone, ByteRange range = {});

    /**
     * Assigns a fixed random stream to the requests that the client generates.
     *
     * \param stream the stream number to use
     * \return the number of streams used, which is 1
     */
    int64_t AssignStreams(int64_t stream); // NOLINT(modernize-use-override): virtual from ns-3.42

  private:
    /// A request under way.
    struct Pending
    {
        RequestRecord record; //!< Filled in as the answer arrives
        Time start;           //!< When the request was made
        uint32_t version;     //!< The object's version when the request was made
        DoneHandler onDone;   //!< Is called when the request ends; may be empty
        uint64_t bytes = 0;   //!< The number of bytes requested
        size_t chunks = 0;    //!< Chunks that have yet to reach the node; 0 after a failure
        Time lineFree{};      //!< When the last mile has sent the bytes that have reached the node
    };

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;

    /// Restarts the generated requests if RequestRate or ZipfExponent has changed.
    void RestartRequests();

    /// Sends the query for `bytes` of one chunk to a server, once the request has crossed the last
    /// mile to the client's node. Strategies identify the query by `routeId`.
    void Send(uint64_t id, uint64_t routeId, ObjectId chunk, uint64_t bytes);

    /// Takes a part of the answer to a request.
    void Receive(uint64_t id, const AnswerPart& part);

    /// Ends a request that has failed, or whose last byte has crossed the last mile.
    void Finish(uint64_t id, Outcome outcome);

    double m_rate = 0;           //!< The mean number of requests that the client generates a second
    double m_zipf = 0;           //!< The Zipf exponent of the generated requests
    uint64_t m_maxRequests = 0;  //!< The most requests to generate; 0 for no limit
    uint64_t m_madeRequests = 0; //!< The number of requests generated so far
    /// The rate and the Zipf exponent that are in use; empty while the client is not running
    std::optional<std::pair<double, double>> m_playing;
    bool m_useNearestCache = false; //!< Whether to ask the nearest cache if the node has none
    Time m_timeout;                 //!< How long a server may be silent before the next is asked
    Time m_accessDelay;             //!< The one-way delay of the last mile
    DataRate m_accessRate;          //!< The rate of the last mile; 0 for no limit
    /// Seeds the generated requests, and picks a server where the plan divides the demand among
    /// several
    Ptr<UniformRandomVariable> m_random;
    bool m_running = false; //!< Whether the application has started and not stopped
    std::shared_ptr<RequestStrategy> m_strategy;      //!< Chooses servers; null before the start
    std::shared_ptr<ObjectFetcher> m_fetcher;         //!< Fetches objects; null before the start
    std::unique_ptr<RequestPlayer> m_player;          //!< Makes the generated requests on time
    std::map<uint64_t, Pending> m_pending;            //!< The requests under way, by id
    TracedCallback<ObjectId> m_requestTrace;          //!< Fires when a request is made
    TracedCallback<const RequestRecord&> m_doneTrace; //!< Fires when a request completes or fails
};

} // namespace ns3::coopcache

#endif // COOP_CLIENT_APPLICATION_H
