// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_POPULARITY_H
#define COOP_POPULARITY_H

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

namespace ns3::coopcache
{

/**
 * Forecasts which of many items the next request is for. Each item has several counts of its
 * requests, which fade with lifetimes from a few requests to millions. Each lifetime gives a
 * probability, and the forecast is a weighted sum of these. The weights are learned by online
 * expectation-maximisation: a lifetime gains weight as far as it has predicted the requests. News
 * thus gets short lifetimes, and steady demand long ones.
 */
class Popularity
{
  public:
    /// A number of requests for one item.
    struct Count
    {
        uint32_t item;  //!< An object or a node
        float requests; //!< How often it was requested
    };

    /// Starts without any request. The shortest lifetime is that many requests.
    explicit Popularity(double shortest);

    /// Learns from requests whose order is unknown. An item may come more than once.
    void Learn(const Count* counts, size_t size);

    /// \return the probability that the next request is for the item, if it is for a known one
    float GetShare(uint32_t item) const
    {
        return item < m_items.size() ? Weigh(m_items[item], m_factors) : 0;
    }

    /// \return a known item's mean share over the next few hundred requests, in which a short burst
    /// counts for little
    float GetLastingShare(uint32_t item) const
    {
        return Weigh(m_items[item], m_lastingFactors);
    }

    /// The number of values of GetKind().
    static constexpr size_t KINDS = 512;

    /// \return a number that known items share if they have had about as many requests, and the
    /// last of these about as long ago
    size_t GetKind(uint32_t item) const
    {
        const Item& known = m_items[item];
        const size_t count = GetRow(static_cast<uint64_t>(known.counts.back() + 0.01F)) / 8;
        return 32 * (std::clamp<size_t>(count, 2, 17) - 2) + GetRow(m_clock - known.time) / 33;
    }

    /// \return a lifetime, drawn by the weights with a number from [0, 1)
    double DrawLifetime(double fraction) const;

    /// \return by how much one further request would raise an item's share
    float GetShareOfOne() const;

    /// \return a number that is above every item that has been requested
    uint32_t GetNItems() const
    {
        return m_items.size();
    }

    /// \return the share of the recent requests that were for items never requested before
    double GetNovelty() const
    {
        return m_novelty;
    }

  private:
    static constexpr size_t LIFETIMES = 8; //!< The number of counts of each item

    /// A value for each lifetime.
    using PerLifetime = std::array<float, LIFETIMES>;

    /// The requests for one item.
    struct Item
    {
        PerLifetime counts{}; //!< Its counts, as they were at its last request
        uint64_t time = 0;    //!< The clock at that request; 0 if it has had none
    };

    /// \return the row of m_fading for an age. Each doubling of the age has 16 rows.
    static size_t GetRow(uint64_t age)
    {
        const auto number = static_cast<float>(age + 1);
        uint32_t bits = 0;
        std::memcpy(&bits, &number, sizeof(bits));
        return (bits >> 19) - (127 << 4);
    }

    /// \return what is left of a count after that many requests
    const PerLifetime& GetFading(uint64_t age) const
    {
        return m_fading[GetRow(age)];
    }

    /// \return the sum of an item's present counts, each times a factor
    float Weigh(const Item& item, const PerLifetime& factors) const
    {
        const PerLifetime& fading = GetFading(m_clock - item.time);
        float sum = 0;
        for (size_t lifetime = 0; lifetime < LIFETIMES; ++lifetime)
        {
            sum += item.counts[lifetime] * fading[lifetime] * factors[lifetime];
        }
        return sum;
    }

    /// Credits each lifetime with its part in the prediction of some requests.
    void Score(const Count& count);

    /// Moves the weights towards the parts that the lifetimes have had since the last call.
    void Reweigh();

    std::vector<PerLifetime> m_fading;      //!< By GetRow(), what is left of a count
    std::vector<Item> m_items;              //!< By item
    uint64_t m_clock = 0;                   //!< The number of requests so far
    PerLifetime m_lifetimes{};              //!< In requests
    std::array<double, LIFETIMES> m_sums{}; //!< The sum of all items' counts
    PerLifetime m_weights{};                //!< They add up to 1
    PerLifetime m_factors{};                //!< Each weight, divided by its sum
    PerLifetime m_lastingFactors{};         //!< These factors, times the part of a count that lasts
    PerLifetime m_credits{};                //!< The parts in the requests since the last Reweigh()
    double m_scored = 0;                    //!< The number of those requests
    double m_novel = 0;                     //!< How many of them were for new items
    double m_novelty = 0;                   //!< The running share of such requests
};

/// \return the weight of that many new observations against those before, which is high at first
float GetLearningStep(double observations, double before);

} // namespace ns3::coopcache

#endif // COOP_POPULARITY_H
