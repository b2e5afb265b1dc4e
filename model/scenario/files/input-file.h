// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_INPUT_FILE_H
#define COOP_INPUT_FILE_H

#include "byte-buffer.h"

#include "ns3/coop-registry.h"

#include <memory>

namespace ns3::coopcache
{

/// A file's bytes, streamed, and decompressed if they are gzip or zstd. Reading throws Error if it
/// fails.
class InputFile : public ByteBuffer
{
  public:
    /// \throws Error if the file cannot be read
    explicit InputFile(std::string path);

    /// Drops a byte-order mark, converts UTF-16 and UTF-32 to UTF-8, and takes lines out of
    /// Docker's JSON. It must be called at the start of the file.
    void DecodeText();

    /// \return whether the lines are taken out of Docker's JSON
    bool IsUnwrapped() const
    {
        return m_isUnwrapped;
    }

    /// \return the file's name
    const std::string& GetPath() const
    {
        return m_path;
    }

  private:
    /// \return the bytes so far, for a decoder to read
    std::shared_ptr<ByteBuffer> Detach();

    std::string m_path;         //!< The name of the file, for messages
    bool m_isUnwrapped = false; //!< Whether the lines are taken out of Docker's JSON
};

/// The most bytes by which a file's format is recognised.
constexpr size_t START_BYTES = 64 << 10;

/// \return the start of a file, decoded, and in whole lines unless those are very long. A pipe has
/// none unless it has a PipeCopy, because it can be read only once.
std::string ReadStart(const std::string& path);

/// \return the registered format that recognises the file, or else the one of that name
template <typename Format>
const Format&
RecogniseFormat(const std::string& path, const char* fallback)
{
    const std::string start = ReadStart(path);
    for (const Format* format : Registry<Format>::GetAll())
    {
        if (format->recognise && format->recognise(start))
        {
            return *format;
        }
    }
    return Registry<Format>::Get(fallback);
}

/// \return the trimmed lines of a file's start that are neither blank nor begin with #
std::vector<std::string_view> ListLines(std::string_view start);

} // namespace ns3::coopcache

#endif // COOP_INPUT_FILE_H
