// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_ORDER_H
#define COOP_TRACE_ORDER_H

// Brings the records of traces into the order of their times.

#include "model/scenario/files/temporary-file.h"

#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

/// Gives the records of several readers by time. Of equal times, those of an earlier reader come
/// first.
class MergedTrace : public TraceReader
{
  public:
    /// Takes over the readers, but reads nothing until the first call of Next().
    explicit MergedTrace(std::vector<std::unique_ptr<TraceReader>> readers);

    std::optional<TraceRecord> Next() override;
    std::string GetPlace() const override;

    /// \return the readers
    const std::vector<std::unique_ptr<TraceReader>>& GetReaders() const
    {
        return m_readers;
    }

  private:
    std::vector<std::unique_ptr<TraceReader>> m_readers; //!< The traces that are merged
    std::vector<TraceRecord> m_records;                  //!< The latest record of each reader
    /// A heap of the times of those records, each with the index of its reader.
    std::vector<std::pair<double, size_t>> m_waiting;
    size_t m_started = 0; //!< How many of the readers have been asked for a record
    size_t m_current = 0; //!< The reader of the latest record given
};

/**
 * The records of a trace, sorted by time in bounded memory. They are sorted in batches, all but
 * the last of which go to a temporary file. A reader merges the batches.
 */
class SortedTrace
{
  public:
    /// Says where the record with that number, from 0, stood in its file.
    using Locator = std::function<std::string(uint64_t number)>;

    /**
     * Reads all records. Those with equal times keep their order.
     *
     * \param reader has the records
     * \param locate is called only for the message of an error
     * \param batchBytes the memory for one batch
     * \throws Error if the temporary file cannot be written
     */
    SortedTrace(TraceReader& reader, Locator locate, size_t batchBytes = 64 << 20);

    /// \return a reader of the sorted records, which this must outlive
    std::unique_ptr<TraceReader> Open() const;

    /// \return the number of records that were earlier than the one before them
    uint64_t GetNLate() const
    {
        return m_late;
    }

  private:
    /// Moves the last batch to the temporary file.
    void Spill();

    Locator m_locate;                      //!< Finds a record in its file
    std::unique_ptr<TemporaryFile> m_file; //!< Holds the batches before the last
    std::vector<uint64_t> m_ends;          //!< Where each batch ends in that file
    std::string m_lastBatch;               //!< The records of the last batch, packed and in order
    uint64_t m_late = 0; //!< How many records were earlier than the one before them
};

} // namespace ns3::coopcache

#endif // COOP_TRACE_ORDER_H
