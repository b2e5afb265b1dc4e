// SPDX-License-Identifier: GPL-2.0-only

#include "bloom-filter.h"

#include "model/base/hash.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

BloomFilter::BloomFilter(const std::vector<ObjectId>& objects, double bitsPerObject, uint64_t salt)
    : m_bits(std::max<size_t>(std::ceil(objects.size() * bitsPerObject), 64)),
      m_hashes(std::max(std::lround(bitsPerObject * M_LN2), 1L)),
      m_salt(salt)
{
    for (const ObjectId object : objects)
    {
        for (uint32_t hash = 0; hash < m_hashes; ++hash)
        {
            m_bits[GetBit(object, hash)] = true;
        }
    }
}

size_t
BloomFilter::GetBit(ObjectId object, uint32_t hash) const
{
    return Hash(uint64_t{object} << 8 | hash, m_salt) % m_bits.size();
}

bool
BloomFilter::MayHave(ObjectId object) const
{
    for (uint32_t hash = 0; hash < m_hashes; ++hash)
    {
        if (!m_bits[GetBit(object, hash)])
        {
            return false;
        }
    }
    return true;
}

uint64_t
BloomFilter::GetBytes() const
{
    return 8 + (m_bits.size() + 7) / 8;
}

} // namespace ns3::coopcache
