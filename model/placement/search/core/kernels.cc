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

} // namespace

COOP_KERNEL Worth
GetWorth(size_t count, const float* rates, const float* prices, const float* delays)
{
    Lanes saving = ZERO;
    Lanes rate = ZERO;
    for (size_t j = 0; j < count; j += LANES)
    {
        const Lanes margin = At(prices + j) - At(delays + j);
        const Lanes within = margin >= ZERO ? At(rates + j) : ZERO;
        saving += within * margin;
        rate += within;
    }
    return {AddUp(saving), AddUp(rate)};
}

COOP_KERNEL float
GetSaving(size_t count, const float* rates, const float* prices, const float* delays)
{
    // Two sums, so that an addition need not wait for the one before.
    Lanes even = ZERO;
    Lanes odd = ZERO;
    size_t j = 0;
    for (; j + LANES < count; j += 2 * LANES)
    {
        const Lanes first = At(prices + j) - At(delays + j);
        const Lanes second = At(prices + j + LANES) - At(delays + j + LANES);
        even += At(rates + j) * (first > ZERO ? first : ZERO);
        odd += At(rates + j + LANES) * (second > ZERO ? second : ZERO);
    }
    if (j < count)
    {
        const Lanes last = At(prices + j) - At(delays + j);
        even += At(rates + j) * (last > ZERO ? last : ZERO);
    }
    return AddUp(even + odd);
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
