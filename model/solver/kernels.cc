// SPDX-License-Identifier: GPL-2.0-only

#include "kernels.h"

#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__)
#define COOP_KERNEL __attribute__((target_clones("avx2", "default")))
#else
#define COOP_KERNEL
#endif

namespace ns3::coopcache
{

namespace
{

using Lanes
    [[gnu::vector_size(LANES * sizeof(float)), gnu::aligned(alignof(float)), gnu::may_alias]] =
        float;

[[gnu::always_inline]] inline const Lanes&
At(const float* values)
{
    return *reinterpret_cast<const Lanes*>(values);
}

[[gnu::always_inline]] inline Lanes&
At(float* values)
{
    return *reinterpret_cast<Lanes*>(values);
}

[[gnu::always_inline]] inline float
AddUp(const Lanes& x)
{
    return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]));
}

constexpr Lanes ZERO{};

/// Lets an array hold lanes, whose attributes a template would drop.
struct Sum
{
    Lanes lanes;
};

/// Sets the savings of the first N caches.
template <size_t N>
[[gnu::always_inline]] inline void
AddUpSavings(size_t count,
             const float* rates,
             const float* prices,
             const float* const* delays,
             float* savings)
{
    // Two sums for each cache, so that an addition need not wait for the one before.
    std::array<std::array<Sum, N>, 2> sums{};
    const auto add = [&](size_t j, std::array<Sum, N> & sum) __attribute__((always_inline))
    {
#pragma GCC unroll 4
        for (size_t k = 0; k < N; ++k)
        {
            const Lanes price = At(prices + j);
            const Lanes delay = At(delays[k] + j);
            sum[k].lanes += At(rates + j) * ((price > delay ? price : delay) - delay);
        }
    };
    size_t j = 0;
    for (; j + LANES < count; j += 2 * LANES)
    {
        add(j, sums[0]);
        add(j + LANES, sums[1]);
    }
    if (j < count)
    {
        add(j, sums[0]);
    }
#pragma GCC unroll 4
    for (size_t k = 0; k < N; ++k)
    {
        savings[k] = AddUp(sums[0][k].lanes + sums[1][k].lanes);
    }
}

} // namespace

COOP_KERNEL std::array<Worth, ROWS>
GetWorths(size_t count, const float* rates, const float* prices, const DelayRows& delays)
{
    std::array<Sum, ROWS> saving{};
    std::array<Sum, ROWS> rate{};
    for (size_t j = 0; j < count; j += LANES)
    {
#pragma GCC unroll 4
        for (size_t k = 0; k < ROWS; ++k)
        {
            const Lanes margin = At(prices + j) - At(delays[k] + j);
            const Lanes within = margin >= ZERO ? At(rates + j) : ZERO;
            saving[k].lanes += within * margin;
            rate[k].lanes += within;
        }
    }
    std::array<Worth, ROWS> worths;
#pragma GCC unroll 4
    for (size_t k = 0; k < ROWS; ++k)
    {
        worths[k] = {AddUp(saving[k].lanes), AddUp(rate[k].lanes)};
    }
    return worths;
}

COOP_KERNEL float
GetSaving(size_t count, const float* rates, const float* prices, const float* delays)
{
    float saving = 0;
    AddUpSavings<1>(count, rates, prices, &delays, &saving);
    return saving;
}

COOP_KERNEL std::array<float, ROWS>
GetSavings(size_t count, const float* rates, const float* prices, const DelayRows& delays)
{
    std::array<float, ROWS> savings;
    AddUpSavings<ROWS>(count, rates, prices, delays.data(), savings.data());
    return savings;
}

COOP_KERNEL void
StepPrices(size_t count,
           const Supply* supplies,
           size_t supplyCount,
           float step,
           const float* ceilings,
           float* prices)
{
    const Lanes one = ZERO + 1;
    for (size_t j = 0; j < count; j += LANES)
    {
        const Lanes price = At(prices + j);
        Lanes upward = one; // the slopes on the two sides of the price
        Lanes downward = one;
        Lanes within = ZERO;
        Lanes above = At(ceilings + j);
        Lanes below = ZERO;
        for (size_t k = 0; k < supplyCount; ++k)
        {
            const Lanes delay = At(supplies[k].delays + j);
            const Lanes amount = ZERO + supplies[k].amount;
            upward -= delay <= price ? amount : ZERO;
            downward -= delay < price ? amount : ZERO;
            within += delay <= price ? one : ZERO;
            const Lanes higher = delay <= price ? above : delay;
            const Lanes lower = delay < price ? delay : ZERO;
            above = higher < above ? higher : above;
            below = lower > below ? lower : below;
        }
        const Lanes size = step / (within + one);
        const Lanes raised = price + size * upward;
        const Lanes lowered = price + size * downward;
        At(prices + j) = upward > ZERO     ? (raised < above ? raised : above)
                         : downward < ZERO ? (lowered > below ? lowered : below)
                                           : price;
    }
}

COOP_KERNEL void
DivideRates(size_t count,
            const std::vector<Supply>& supplies,
            const float* rates,
            const float* prices,
            const float* ceilings,
            float* shares)
{
    const Lanes one = ZERO + 1;
    for (size_t j = 0; j < count; j += LANES)
    {
        const Lanes price = At(prices + j);
        Lanes nearer = ZERO + 1e-9F;
        Lanes equal = nearer;
        for (const auto& [delays, amount] : supplies)
        {
            nearer += At(delays + j) < price ? ZERO + amount : ZERO;
            equal += At(delays + j) == price ? ZERO + amount : ZERO;
        }
        const Lanes left = nearer < one ? one - nearer : ZERO;
        const Lanes taken = price < At(ceilings + j) ? (equal < left ? equal : left) : ZERO;
        const Lanes total = nearer + taken;
        const Lanes scale = At(rates + j) / (price < At(ceilings + j) || total > one ? total : one);
        Lanes served = ZERO;
        float* row = shares + j;
        for (const auto& [delays, amount] : supplies)
        {
            const Lanes part = At(delays + j) < price    ? one
                               : At(delays + j) == price ? taken / equal
                                                         : ZERO;
            served += At(row) = amount * part * scale;
            row += count;
        }
        At(row) = -served;
    }
}

COOP_KERNEL void
AddWeighted(size_t count, const float* bases, float weight, const float* values, float* sums)
{
    for (size_t j = 0; j < count; j += LANES)
    {
        At(sums + j) = At(bases + j) + weight * At(values + j);
    }
}

COOP_KERNEL void
AddDelays(size_t count, const float* delays, float* least, float* second)
{
    for (size_t j = 0; j < count; j += LANES)
    {
        const Lanes delay = At(delays + j);
        const Lanes before = At(least + j);
        const Lanes loser = delay < before ? before : delay;
        At(least + j) = delay < before ? delay : before;
        At(second + j) = loser < At(second + j) ? loser : At(second + j);
    }
}

COOP_KERNEL float
GetChange(size_t count, const float* rates, Nearest nearest, const float* gone, const float* added)
{
    Lanes change = ZERO;
    for (size_t j = 0; j < count; j += LANES)
    {
        const Lanes least = At(nearest.least + j);
        const Lanes without = At(gone + j) <= least ? At(nearest.second + j) : least;
        change += At(rates + j) * ((At(added + j) < without ? At(added + j) : without) - least);
    }
    return AddUp(change);
}

} // namespace ns3::coopcache
