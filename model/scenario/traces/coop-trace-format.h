// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_FORMAT_H
#define COOP_TRACE_FORMAT_H

#include "ns3/coop-registry.h"
#include "ns3/coop-scenario.h"

#include <functional>
#include <memory>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * A request as it is written in a trace file. The strings are valid until the next call of
 * TraceReader::Next().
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

    double time = 0;           //!< When the request was made, in seconds
    std::string_view object{}; //!< The name of the object that it asks for
    std::string_view node{};   //!< The name of the client's node, if the file gives it
    /// The client's name or address, if the file gives that in place of a node.
    std::string_view client{};
    uint64_t size = 0; //!< The size of the object in bytes; 0 if the file does not say
    std::optional<ByteRange> range{}; //!< The bytes that it asks for, if the file names some
    std::string_view host{};          //!< The site that the object belongs to, if the file says so
    /// What the line does with the object. Only a read counts as a request.
    Operation operation = READ;
    /// The seconds for which a copy of the object may be kept; 0 if the file does not say.
    double ttl = 0;
};

/**
 * \ingroup coop-cache
 * Reads the requests of a file, one at a time.
 */
class TraceReader
{
  public:
    /// Allows a reader to be deleted through this interface.
    virtual ~TraceReader() = default;

    /// \return the next request, or nothing at the end.
    /// \throws Error on bad input
    virtual std::optional<TraceRecord> Next() = 0;

    /// \return where the latest request stands in the file, for messages; usually as "file:line"
    virtual std::string GetPlace() const = 0;

    /// \return whether the records have times. Without them, they are replayed at a steady rate.
    virtual bool HasTimes() const
    {
        return true;
    }

    /// \return a sentence for each thing that was assumed or left out in the lines read so far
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
    std::map<std::string, uint64_t> m_skipped; //!< The lines left out, for each reason
};

/**
 * \ingroup coop-cache
 * A file format for traces. To add one, call Registry<TraceFormat>::Add().
 */
struct TraceFormat
{
    static constexpr const char* KIND = "trace format"; //!< What messages call an entry

    std::string name;    //!< The value of --traceFormat and TraceOptions::format that chooses it
    std::string summary; //!< The line that describes it in `coopcache list`
    /// Tells whether a file that starts with this text has the format. It is empty for the default
    /// format, which reads the files that no other format recognises.
    std::function<bool(std::string_view start)> recognise;
    /// Opens a file and returns its reader. It throws Error if the file cannot be read.
    std::function<std::unique_ptr<TraceReader>(const std::string& path, const TraceOptions&)> open;
    /// Whether a trace that starts within TraceOptions::keptStart keeps its times. Otherwise it is
    /// moved to start at time 0.
    bool keepsTimes = false;
    /// The settings of the format, whose values the program puts into TraceOptions::parameters.
    std::vector<Parameter> parameters{};
};

} // namespace ns3::coopcache

#endif // COOP_TRACE_FORMAT_H
