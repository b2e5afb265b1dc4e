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
 * Asks for objects, and measures how long they take. It makes Poisson requests with Zipf
 * popularity, and any that Fetch() or StartRequest() orders.
 *
 * Under a strategy, a request goes where that says. Otherwise it goes to the server that the plan
 * assigns, if it does; else to the cache on the client's own node, if there is one; else straight
 * to the nearest copy. If a server fails, it goes on to the next nearest, and at last to the
 * origin.
 */
class ClientApplication : public CoopApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /**
     * Signature of the traces of ended requests.
     * \param record the request
     */
    using RequestCallback = void (*)(const RequestRecord& record);

    ClientApplication();
    ~ClientApplication() override;

    /// Asks for an object now. If the application is not running, the request fails. It ends in an
    /// event of its own, so a sink of RequestDone can ask for the next object.
    void Fetch(ObjectId object);

    /// Takes the record of one request, when that has completed or failed.
    using DoneHandler = std::function<void(const RequestRecord& record)>;

    /**
     * Does what Fetch() does, and tells the caller how the request ends. If the catalogue is split,
     * all chunks that the range touches are asked for at once.
     *
     * \param object what to ask for
     * \param onDone is called after the trace source RequestDone has fired; it may be empty
     * \param range the bytes that are wanted, which must start within the object
     * \return the id that the request's record will have
     */
    uint64_t StartRequest(ObjectId object, DoneHandler onDone, ByteRange range = {});

    /**
     * Fixes the random stream of the requests.
     * \return the number of streams taken, from `stream` on
     */
    int64_t AssignStreams(int64_t stream); // NOLINT(modernize-use-override): virtual from ns-3.42

  private:
    /// A request under way.
    struct Pending
    {
        RequestRecord record; //!< Filled in as the answer arrives
        Time start;           //!< When the request was made
        uint32_t version;     //!< The object's version when the request was made
        DoneHandler onDone;   //!< Is told how it ends; may be empty
        uint64_t bytes = 0;   //!< How many it asks for
        size_t chunks = 0;    //!< How many have not wholly reached the node; 0 after a failure
        Time lineFree{};      //!< When the last mile has sent the bytes that have reached the node
    };

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;

    /// Has its own requests follow RequestRate and ZipfExponent from now on.
    void RestartRequests();

    /// Passes a request that has reached the client's node on to a server, for that many bytes of
    /// one chunk. Strategies know it by the number `routeId`.
    void Send(uint64_t id, uint64_t routeId, ObjectId chunk, uint64_t bytes);

    /// Takes a part of the answer to a request.
    void Receive(uint64_t id, const AnswerPart& part);

    /// Ends a request, whose last part has crossed the last mile or is a failure.
    void Finish(uint64_t id, Outcome outcome);

    double m_rate = 0;           //!< The mean number of its own requests a second
    double m_zipf = 0;           //!< The skew of those requests
    uint64_t m_maxRequests = 0;  //!< How many of them it makes; 0 for no limit
    uint64_t m_madeRequests = 0; //!< How many of them it has made
    std::optional<std::pair<double, double>>
        m_playing;                  //!< The rate and the skew that they follow now
    bool m_useNearestCache = false; //!< Whether to ask another node's cache, for lack of its own
    Time m_timeout;                 //!< How long a server may be silent before the next is asked
    Time m_accessDelay;             //!< The one-way delay of the last mile
    DataRate m_accessRate;          //!< The rate of the last mile; 0 for no limit
    Ptr<UniformRandomVariable> m_random; //!< Seeds the requests, and splits assignments
    bool m_running = false;              //!< Whether the application has started and not stopped
    std::shared_ptr<RequestStrategy> m_strategy;      //!< Says whom to ask, from the start on
    std::shared_ptr<ObjectFetcher> m_fetcher;         //!< Gets the objects, from the start on
    std::unique_ptr<RequestPlayer> m_player;          //!< Makes its own requests
    std::map<uint64_t, Pending> m_pending;            //!< The requests under way, by id
    TracedCallback<ObjectId> m_requestTrace;          //!< Fires when a request is made
    TracedCallback<const RequestRecord&> m_doneTrace; //!< Fires when one has completed or failed
};

} // namespace ns3::coopcache

#endif // COOP_CLIENT_APPLICATION_H
