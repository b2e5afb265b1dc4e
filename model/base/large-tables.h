// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LARGE_TABLES_H
#define COOP_LARGE_TABLES_H

// Helpers for data that strains the processor's caches: large tables that are read at random, and
// values that two threads work on.

#include <cstddef>
#include <new>
#include <sys/mman.h>
#include <vector>

namespace ns3::coopcache
{

/// The bytes that keep what one thread writes out of the cache lines that another thread reads.
constexpr size_t THREAD_DISTANCE = 128;

/// Asks the system for huge pages under a large array. A table that is read at random would
/// otherwise miss the processor's cache of page addresses at nearly every access.
template <typename Value>
struct HugePageAllocator
{
    using value_type = Value; //!< The type of the elements

    static constexpr size_t PAGE = size_t{2} << 20; //!< The bytes of a huge page

    HugePageAllocator() = default;

    /// Converts from the allocator for another type, as containers need to.
    template <typename Other>
    explicit HugePageAllocator(const HugePageAllocator<Other>& /* other */)
    {
    }

    /// \return memory for that many values
    Value* allocate(size_t count) // NOLINT(readability-identifier-naming): a standard name
    {
        void* memory = ::operator new(count * sizeof(Value), GetAlignment(count));
#ifdef MADV_HUGEPAGE
        if (count * sizeof(Value) >= PAGE)
        {
            madvise(memory, count * sizeof(Value), MADV_HUGEPAGE);
        }
#endif
        return static_cast<Value*>(memory);
    }

    /// Frees the memory for that many values.
    void deallocate(Value* memory, size_t count) // NOLINT(readability-identifier-naming)
    {
        ::operator delete(memory, GetAlignment(count));
    }

    /// \return the boundary at which an array of that many values starts
    static std::align_val_t GetAlignment(size_t count)
    {
        return std::align_val_t{count * sizeof(Value) >= PAGE ? PAGE : THREAD_DISTANCE};
    }

    /// \return true, because any of these allocators can free what another has allocated
    bool operator==(const HugePageAllocator& /* other */) const
    {
        return true;
    }

    /// \return false, because all of these allocators are equal
    bool operator!=(const HugePageAllocator& /* other */) const
    {
        return false;
    }
};

/// A vector with an element for each object of a catalogue, which may have millions.
template <typename Value>
using LargeVector = std::vector<Value, HugePageAllocator<Value>>;

/// Starts to load a value into the processor's cache, so that a later access need not wait.
inline void
PrefetchValue(const void* value)
{
    __builtin_prefetch(value);
    asm volatile(""); // GCC would otherwise drop the calls of a function that only prefetches
}

} // namespace ns3::coopcache

#endif // COOP_LARGE_TABLES_H
