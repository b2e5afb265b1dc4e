// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_FORMAT_H
#define COOP_TRACE_FORMAT_H

#include "ns3/coop-scenario.h"

#include <functional>
#include <memory>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * A request as a file has it. The texts are valid until the reader moves on.
 */
struct TraceRecord
{
    /// What a line of the trace does with its object.
    enum Operation : uint8_t
    {
        READ,   //!< A client asks for the object
        WRITE,  //!< The object gets a new version, which outdates its copies
        REMOVE, //!< The object is deleted, and so are its copies
    };

    double time = 0;                  //!< When the request was made, in seconds
    std::string_view object{};        //!< The name of the object that it asks for
    std::string_view node{};          //!< Where the client is, if the file says so
    std::string_view client{};        //!< Who asks, if the file says that instead
    uint64_t size = 0;                //!< Of the object; 0 if the file does not say
    std::optional<ByteRange> range{}; //!< The bytes that it asks for, if the file names some
    std::string_view host{};          //!< The site that the object belongs to, if the file says so
    Operation operation = READ;       //!< Only a read counts as a request
    double ttl =
        0; //!< Seconds for which a copy of the object may be kept; 0 if the file does not say
};

/**
 * \ingroup coop-cache
 * Reads the requests of a file, one at a time.
 */
class TraceReader
{
  public:
    virtual ~TraceReader() = default;

    /// \return the next request, or nothing at the end.
    /// \throws Error on bad input
    virtual std::optional<TraceRecord> Next() = 0;

    /// \return "file:line" of the last request, or its like
    virtual std::string GetPlace() const = 0;

    /// \return whether the records have times. Without them, they are replayed at a steady rate.
    virtual bool HasTimes() const
    {
        return true;
    }

    /// \return what was assumed or left out so far, a sentence each
    virtual std::vector<std::string> GetNotices() const
    {
        return {};
    }

    /// \return the number of lines that were left out so far, by reason
    const std::map<std::string, uint64_t>& GetSkipped() const
    {
        return m_skipped;
    }

  protected:
    /// Counts a line that is left out.
    void Skip(const std::string& reason)
    {
        ++m_skipped[reason];
    }

  private:
    std::map<std::string, uint64_t> m_skipped; //!< By reason
};

/**
 * \ingroup coop-cache
 * A file format for requests; see Registry.
 */
struct TraceFormat
{
    static constexpr const char* KIND = "trace format"; //!< For messages

    std::string name;    //!< For TraceOptions::format
    std::string summary; //!< One line
    /// Whether a file that starts with this has the format. Empty for the format of all others.
    std::function<bool(std::string_view start)> recognise;
    /// Throws Error if the file cannot be read.
    std::function<std::unique_ptr<TraceReader>(const std::string& path, const TraceOptions&)> open;
    bool keepsTimes = false; //!< Whether TraceOptions::keptStart applies to it
};

} // namespace ns3::coopcache

#endif // COOP_TRACE_FORMAT_H
