// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEMAND_SAMPLER_H
#define COOP_DEMAND_SAMPLER_H

#include "ns3/coop-demand.h"

namespace ns3::coopcache
{

/**
 * Draws indices in proportion to their weights, by Walker's alias method. Unlike Boost's, a draw
 * takes one random number, one memory access, and no division.
 */
class AliasTable
{
  public:
    /// The weights must have a positive sum.
    explicit AliasTable(const std::vector<double>& weights);

    /// \return the index for 64 random bits
    uint32_t Draw(uint64_t bits) const
    {
        const uint32_t index = GetIndex(bits);
        const Cell& cell = m_cells[index];
        const uint32_t isOwn = (bits * m_cells.size()) >> 32 < cell.share ? 1 : 0;
        return cell.alias ^ ((cell.alias ^ index) & -isOwn); // a branch here could not be predicted
    }

    /// Starts to load what a draw with these bits will read into the processor's cache.
    void Prefetch(uint64_t bits) const
    {
        __builtin_prefetch(&m_cells[GetIndex(bits)]);
    }

  private:
    /// \return the cell that the bits choose: the upper half of their product with the size
    uint32_t GetIndex(uint64_t bits) const
    {
        return ((bits >> 32) * m_cells.size() + ((bits & UINT32_MAX) * m_cells.size() >> 32)) >> 32;
    }

    /// An equal part of the whole weight, shared by two indices.
    struct Cell
    {
        uint32_t share; //!< The part of the cell that goes to its own index, in units of 2^-32
        uint32_t alias; //!< The index that gets the rest of the cell
    };

    std::vector<Cell> m_cells; //!< One cell for each index
};

/// Draws, for an object, who asks for it. Objects with one profile share a table.
class ClientSampler
{
  public:
    /// Takes the demand's rates.
    explicit ClientSampler(const Demand& demand);

    /// \return the client of a requested object, for 64 random bits
    NodeId Draw(ObjectId object, uint64_t bits) const
    {
        const Profile& profile = m_profiles[m_profiles.size() == 1 ? 0 : m_profileOf[object]];
        return profile.nodes[profile.nodes.size() == 1 ? 0 : profile.table.Draw(bits)];
    }

  private:
    /// The nodes that request an object, with their shares of its requests.
    struct Profile
    {
        std::vector<NodeId> nodes; //!< The nodes that have a positive rate
        AliasTable table;          //!< Draws an index into `nodes`
    };

    std::vector<Profile> m_profiles;   //!< The different profiles of the demand
    std::vector<uint32_t> m_profileOf; //!< For each object, the index of its profile
};

} // namespace ns3::coopcache

#endif // COOP_DEMAND_SAMPLER_H
