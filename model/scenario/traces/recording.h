// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RECORDING_H
#define COOP_RECORDING_H

#include "model/scenario/files/temporary-file.h"
#include "model/scenario/requests/entries.h"

namespace ns3::coopcache
{

/**
 * The entries of a trace in 4 to 16 bytes each, and 16 more with a range, so that the files are
 * parsed only once however often they are replayed. The first few megabytes stay in memory, and the
 * rest goes to a temporary file.
 */
class Recording
{
  public:
    /// Adds a block of entries.
    /// \return false if that would take over half of the free disk, or the file cannot be written.
    /// The recording is then of no use.
    bool Append(const std::vector<TraceEntry>& entries);

    /// Reads the blocks of a recording from the first on.
    class Reader
    {
      public:
        /// The recording must outlive this.
        explicit Reader(const Recording& recording)
            : m_recording(recording)
        {
        }

        /// Replaces the entries by those of the next block. \return false after the last block
        bool Read(std::vector<TraceEntry>& entries);

      private:
        /// \return the next bytes of the recording, which are valid until the next call
        const char* Take(size_t count);

        const Recording& m_recording; //!< The recording that is read
        uint64_t m_offset = 0;        //!< How many of its bytes have been read
        std::string m_buffer; //!< Holds the bytes that were last read from the temporary file
    };

  private:
    std::string m_start;                   //!< The first blocks, which stay in memory
    std::unique_ptr<TemporaryFile> m_rest; //!< The blocks that follow them, if there are any
    uint64_t m_mostBytes = 0;              //!< The size that the temporary file must not exceed
    std::string m_block;                   //!< Scratch space for the block that is added
};

} // namespace ns3::coopcache

#endif // COOP_RECORDING_H
