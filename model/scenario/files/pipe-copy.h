// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PIPE_COPY_H
#define COOP_PIPE_COPY_H

#include "byte-buffer.h"

#include <string>

namespace ns3::coopcache
{

/// Keeps what a pipe has given. While it lives, OpenBytes() reads that pipe from its start as often
/// as it is asked to.
class PipeCopy
{
  public:
    /// Reads the pipe to its end. It does nothing for any other file, or a pipe that has a copy.
    /// \throws Error if reading fails, or the pipe gives more than MAX_MAP_BYTES
    explicit PipeCopy(const std::string& path);

    ~PipeCopy();
    PipeCopy(const PipeCopy&) = delete;
    PipeCopy& operator=(const PipeCopy&) = delete;

  private:
    std::string m_key; //!< The absolute path of the pipe; empty if this holds no copy
};

/// \return the bytes of a file as they are stored. \throws Error if it cannot be read
ByteBuffer::Source OpenBytes(const std::string& path);

/// \return whether the file is a regular one, or a pipe that has a copy
bool CanReadTwice(const std::string& path);

} // namespace ns3::coopcache

#endif // COOP_PIPE_COPY_H
