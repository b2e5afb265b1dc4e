// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DECODERS_H
#define COOP_DECODERS_H

#include "byte-buffer.h"

#include <memory>
#include <string>

// Sources that decode another's bytes. Each throws an Error that starts with the path on bad input.

namespace ns3::coopcache
{

/// \return a source of the decompressed bytes of gzip data, which may have several members
ByteBuffer::Source Gunzip(std::shared_ptr<ByteBuffer> input, const std::string& path);

/// \return a source of the decompressed bytes of zstd data
ByteBuffer::Source Unzstd(std::shared_ptr<ByteBuffer> input, const std::string& path);

/// \return text in an encoding of that name as UTF-8
ByteBuffer::Source Transcode(std::shared_ptr<ByteBuffer> input,
                             const std::string& encoding,
                             const std::string& path);

/// \return whether a file that starts so is a container's log as Docker stores it, with each line
/// in a JSON object
bool IsDockerLog(std::string_view start);

/// \return the lines that such a log wraps. A line that is not wrapped stays as it is.
ByteBuffer::Source UnwrapDockerLog(std::shared_ptr<ByteBuffer> input);

/// \return whether the text is UTF-8
bool IsUtf8(std::string_view text);

/// \return Windows-1252 text as UTF-8
std::string FromWindows1252(std::string_view text);

} // namespace ns3::coopcache

#endif // COOP_DECODERS_H
