// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HASH_H
#define COOP_HASH_H

#include <cstdint>
#include <string_view>
#include <vector>

// Hashes that are the same on every platform and in every release, unlike std::hash.

namespace ns3::coopcache
{

/// \return the value's place in the SplitMix64 sequence of the salt
inline uint64_t
Hash(uint64_t value, uint64_t salt = 0)
{
    uint64_t x = value + (salt + 1) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

/// \return the text's FNV-1a hash, mixed so that all its bits count
inline uint64_t
Hash(std::string_view text, uint64_t salt = 0)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (const char c : text)
    {
        hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
    }
    return Hash(hash, salt);
}

/// A fast generator of random bits with 8 bytes of state.
class SplitMix
{
  public:
    /// The type of a draw, as the standard library's distributions need it.
    using result_type = uint64_t;

    /// Starts the sequence of that seed.
    explicit SplitMix(uint64_t seed)
        : m_seed(Hash(seed))
    {
    }

    /// \return the least draw
    static constexpr uint64_t min() // NOLINT(readability-identifier-naming): a standard name
    {
        return 0;
    }

    /// \return the greatest draw
    static constexpr uint64_t max() // NOLINT(readability-identifier-naming): a standard name
    {
        return UINT64_MAX;
    }

    /// \return the next draw
    uint64_t operator()()
    {
        return Hash(m_seed, m_count++);
    }

  private:
    uint64_t m_seed;      //!< Chooses the sequence
    uint64_t m_count = 0; //!< The number of draws so far
};

/// \return random bits as a number in [0, 1)
inline double
ToFraction(uint64_t bits)
{
    return static_cast<double>(bits >> 11) * 0x1p-53;
}

/// \return the numbers below the count in a random order, which std::shuffle would not make the
/// same everywhere
inline std::vector<uint32_t>
DrawOrder(uint32_t count, SplitMix& random)
{
    std::vector<uint32_t> order(count);
    for (uint32_t index = 0; index < count; ++index)
    {
        order[index] = index;
        std::swap(order[index], order[random() % (index + 1)]);
    }
    return order;
}

} // namespace ns3::coopcache

#endif // COOP_HASH_H
