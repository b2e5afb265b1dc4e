// SPDX-License-Identifier: GPL-2.0-only

// Shows how an application of your own makes requests through a client: video players fetch
// segments as byte ranges with StartRequest(). Most viewers leave early, so a cache does better
// with the beginnings of many videos than with the whole of a few. The example therefore runs
// twice, caching first whole videos and then chunks. It uses the flow engine, because simulating
// these gigabytes as packets would take hours.
//
//   origin --40 ms, 60 Mbit/s-- cache --5 ms, 1 Gbit/s-- viewers
//
// For each run it prints the mean start-up delay, the mean stall time, and the share of the bytes
// that came from the cache.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

#include <iostream>
#include <list>

using namespace ns3;

namespace
{

constexpr uint32_t VIDEOS = 40;
constexpr uint32_t SEGMENTS = 60;             // in each video
constexpr uint64_t SEGMENT_BYTES = 1'000'000; // 2 s of video at 4 Mbit/s
constexpr double SEGMENT_SECONDS = 2;
constexpr double BUFFER_SECONDS = 4; // a player fetches when only this much is left to play
constexpr double STAYING = 0.93;     // the probability that a viewer watches the next segment too
constexpr double VIEWERS_A_SECOND = 0.6;

/// Plays the first segments of a video, and fetches them one after another.
class Player
{
  public:
    Player(Ptr<coopcache::ClientApplication> client, coopcache::ObjectId video, uint32_t segments)
        : m_client(client),
          m_video(video),
          m_segments(segments)
    {
    }

    /// Asks for the next segment.
    void Fetch()
    {
        m_client->StartRequest(
            m_video,
            [this](const coopcache::RequestRecord& record) { OnSegment(record); },
            {m_fetched * SEGMENT_BYTES, SEGMENT_BYTES});
    }

    double startUpSeconds = 0; //!< From the first request until the picture appears
    double stallSeconds = 0;   //!< The total time for which playback stalled after that

  private:
    /// Adds a segment that has arrived to the buffer, and schedules the request for the next.
    void OnSegment(const coopcache::RequestRecord& record)
    {
        NS_ABORT_MSG_UNLESS(record.outcome == coopcache::Outcome::COMPLETED,
                            "the request for a segment has failed; check the links and the routes");
        const double now = Simulator::Now().GetSeconds();
        if (m_fetched == 0)
        {
            startUpSeconds = record.latencyMs / 1e3;
        }
        else
        {
            stallSeconds += std::max(now - m_runsDry, 0.0);
        }
        m_runsDry = std::max(m_runsDry, now) + SEGMENT_SECONDS;
        if (++m_fetched < m_segments)
        {
            Simulator::Schedule(Seconds(std::max(m_runsDry - BUFFER_SECONDS - now, 0.0)),
                                &Player::Fetch,
                                this);
        }
    }

    Ptr<coopcache::ClientApplication> m_client;
    coopcache::ObjectId m_video;
    uint32_t m_segments;    //!< The number of segments that the viewer watches
    uint32_t m_fetched = 0; //!< The number of segments that have arrived
    double m_runsDry = 0;   //!< When the buffer will be empty, in seconds
};

/**
 * Builds the two links and their routes.
 * \return the nodes of the origin, the cache and the viewers, in that order
 */
NodeContainer
BuildNetwork()
{
    NodeContainer nodes;
    nodes.Create(3);
    InternetStackHelper().Install(nodes);
    PointToPointHelper links;
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    for (const uint32_t link : {0, 1})
    {
        links.SetChannelAttribute("Delay", StringValue(link == 0 ? "40ms" : "5ms"));
        links.SetDeviceAttribute("DataRate", StringValue(link == 0 ? "60Mbps" : "1Gbps"));
        addresses.Assign(links.Install(nodes.Get(link), nodes.Get(link + 1)));
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    return nodes;
}

/**
 * Simulates the viewers who arrive in half an hour, and prints their results.
 * \return their mean start-up delay in seconds
 */
double
Run(bool usesChunks)
{
    coopcache::Catalog catalog(VIDEOS, SEGMENTS * SEGMENT_BYTES);
    if (usesChunks)
    {
        catalog.SplitIntoChunks(SEGMENT_BYTES);
    }
    const NodeContainer nodes = BuildNetwork();
    coopcache::CoopCacheHelper cdn(catalog);
    cdn.SetControllerAttribute("Engine", StringValue("flow"));
    cdn.SetCacheAttribute("Capacity", StringValue("240MB"));
    cdn.SetClientAttribute("RequestRate", DoubleValue(0)); // only the players make requests
    cdn.InstallOrigins(nodes.Get(0));
    cdn.InstallCaches(nodes.Get(1));
    const auto client =
        DynamicCast<coopcache::ClientApplication>(cdn.InstallClients(nodes.Get(2)).Get(0));

    // The controller cannot foresee the players' requests, so declare the demand for each chunk, or
    // for each video if the videos are not split.
    const std::vector<double> popularity = coopcache::ZipfPopularity(VIDEOS, 0.8);
    std::vector<double> demand(catalog.GetNObjects());
    for (coopcache::ObjectId video = 0; video < VIDEOS; ++video)
    {
        for (uint32_t chunk = 0; chunk < catalog.GetNChunks(video); ++chunk)
        {
            demand[catalog.GetChunk(video, chunk)] = popularity[video] * std::pow(STAYING, chunk);
        }
    }
    cdn.AddDemand(nodes.Get(2), VIEWERS_A_SECOND, demand);

    // Viewers arrive as a Poisson process. Each picks a video by its popularity, and watches a
    // geometrically distributed number of segments.
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(0);
    std::list<Player> players;
    double time = 1;
    while ((time -= std::log(random->GetValue()) / VIEWERS_A_SECOND) < 1800)
    {
        coopcache::ObjectId video = 0;
        for (double rest = random->GetValue();
             (rest -= popularity[video]) > 0 && video + 1 < VIDEOS;)
        {
            ++video;
        }
        const auto watched =
            static_cast<uint32_t>(1 + std::log(random->GetValue()) / std::log(STAYING));
        Simulator::Schedule(Seconds(time),
                            &Player::Fetch,
                            &players.emplace_back(client, video, std::min(watched, SEGMENTS)));
    }
    Simulator::Run();
    const coopcache::Metrics metrics = cdn.GetController()->GetMetrics();
    Simulator::Destroy();

    double startUp = 0;
    double stall = 0;
    for (const Player& player : players)
    {
        startUp += player.startUpSeconds / players.size();
        stall += player.stallSeconds / players.size();
    }
    std::cout << (usesChunks ? "Chunks:       " : "Whole videos: ") << "mean start-up delay "
              << 1e3 * startUp << " ms, mean stall time " << 1e3 * stall << " ms, "
              << 100.0 * metrics.hitBytes / metrics.bytes << "% of the bytes from the cache\n";
    return startUp;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);
    const double whole = Run(false);

    // The exit status is a check for test.py: chunks should more than halve the start-up delay.
    return Run(true) < whole / 2 ? 0 : 1;
}
