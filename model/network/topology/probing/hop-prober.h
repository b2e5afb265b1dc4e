// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HOP_PROBER_H
#define COOP_HOP_PROBER_H

#include "model/network/support/scoped-timer.h"
#include "model/network/topology/network-reading.h"

#include "ns3/socket.h"

#include <deque>

namespace ns3::coopcache
{

/**
 * Measures hops with UDP packets, which the node at the far end echoes. A round has three stages:
 *
 * 1. Each hop that is due gets one small packet, which shows whether it has changed.
 * 2. A hop that is new or has changed gets five exchanges of two round trips each, for its delay.
 * 3. A hop whose delay has changed gets a train of full packets, for its rate.
 *
 * Probes on radios go one after another, so that they do not measure each other.
 */
class HopProber
{
  public:
    /// The results go into the measurements, which must outlive this.
    explicit HopProber(ProbeResults& measurements);

    /// Releases the sockets.
    ~HopProber();

    HopProber(const HopProber&) = delete;
    HopProber& operator=(const HopProber&) = delete;

    /**
     * Starts a round, once the one before has ended.
     *
     * \param targets the hops that are in use
     * \param period a hop that was checked less than this long ago is left alone
     * \param onDone is called when the results are in the measurements
     */
    void Measure(const std::vector<ProbeTarget>& targets,
                 Time period,
                 std::function<void()> onDone);

    /// Drops what is known of the hops at a device, and leaves them out of a round that is under
    /// way.
    void Forget(const Ptr<NetDevice>& device);

    TracedCallback<uint64_t> sent; //!< Fires with the payload bytes of each packet

  private:
    /// The stages of a round, which also name their probes.
    enum Stage
    {
        CHECK,
        DELAY,
        RATE,
        IDLE, //!< No round is under way
    };

    /// What is remembered of a hop.
    struct History
    {
        ProbeTarget target{};   //!< The hop itself
        Time checked{};         //!< When its last check was sent
        Time rated{};           //!< When its last train was sent
        int deviations = 0;     //!< How many checks in a row did not fit its delay
        bool needsRate = false; //!< Whether its delay has changed since its last train

        /// For each probe of the present stage, the ms from its start to each of its echoes, by
        /// the number of the packet that was echoed.
        std::vector<std::map<uint8_t, double>> echoes{};
    };

    /// A probe that has been sent.
    struct Probe
    {
        History* hop; //!< The hop that the probe measures
        size_t index; //!< Its place in the hop's echoes
        Time start;   //!< When it was sent
    };

    /// Queues the probes of a stage.
    void Begin(Stage stage);

    /// Sends the next probe, or ends the stage.
    void Proceed();

    /// Sends one probe.
    void Start(History& hop);

    /// Sends a packet over a hop. The far end echoes it, unless its number is 0.
    void Send(const HopEnds& ends, uint32_t probe, uint8_t number, uint32_t bytes);

    /// Echoes the probes that have arrived at a socket, and records the echoes.
    void Receive(Ptr<Socket> socket);

    /// Records an echo.
    void OnEcho(uint32_t id, uint8_t number);

    /**
     * Evaluates a hop's probes in the present stage.
     * \return whether the hop needs the next stage
     */
    bool Conclude(History& hop);

    /// \return the node's socket for that version of IP, which is opened if need be
    Ptr<Socket> GetSocket(Ptr<Node> node, bool isIpv6);

    ProbeResults& m_measurements;           //!< Receives what the probes show
    std::map<HopEnds, History> m_histories; //!< The history of each hop that has been probed
    /// The open sockets, by node id and by whether they use IPv6
    std::map<std::pair<uint32_t, bool>, Ptr<Socket>> m_sockets;
    Stage m_stage = IDLE;               //!< The stage under way
    Time m_period;                      //!< The least time between two checks of a hop
    std::vector<History*> m_hops;       //!< The hops that take part in the stage
    std::deque<History*> m_queue;       //!< The probes to send; null stands for a pause
    std::map<uint32_t, Probe> m_probes; //!< The probes that still await their last echo, by id
    uint32_t m_lastId = 0;              //!< The id of the latest probe
    bool m_isDraining = false;          //!< Whether all probes of the stage have been sent
    std::function<void()> m_onDone;     //!< Is called at the end of the round
    ScopedTimer m_timer{[this] { Proceed(); }}; //!< Waits for the turn of the next probe
};

} // namespace ns3::coopcache

#endif // COOP_HOP_PROBER_H
