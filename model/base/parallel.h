// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PARALLEL_H
#define COOP_PARALLEL_H

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace ns3::coopcache
{

/**
 * Calls work(index) for each index below the count. The calls must not depend on each other, so
 * that the result does not depend on the threads.
 *
 * \param threads the highest number of threads to use
 * \param count the number of calls
 * \param operations a rough count of the operations of all calls together, because little work is
 * not worth starting a thread
 * \param work what to call
 */
template <typename Work>
void
ForEachIndex(unsigned threads, size_t count, double operations, const Work& work)
{
    const auto used = static_cast<size_t>(std::clamp<double>(operations / 4e5, 1, threads));
    const size_t batch = count / (32 * used) + 1;
    std::atomic<size_t> next = 0;
    const auto run = [&] {
        for (size_t first = next.fetch_add(batch); first < count; first = next.fetch_add(batch))
        {
            for (size_t index = first; index < std::min(first + batch, count); ++index)
            {
                work(index);
            }
        }
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < used)
    {
        helpers.push_back(std::async(std::launch::async, run));
    }
    run();
    for (std::future<void>& helper : helpers)
    {
        helper.get();
    }
}

} // namespace ns3::coopcache

#endif // COOP_PARALLEL_H
