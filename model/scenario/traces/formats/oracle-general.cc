// SPDX-License-Identifier: GPL-2.0-only

// libCacheSim's binary format: records of a 32-bit time, a 64-bit id, a 32-bit size and the 64-bit
// number of the next request for that id, all little-endian.

#include "model/base/text.h"
#include "model/scenario/files/input-file.h"
#include "model/scenario/traces/numbered-reader.h"

#include "ns3/coop-registry.h"

#include <boost/endian/conversion.hpp>

namespace ns3::coopcache
{

namespace
{

constexpr size_t RECORD = 24;

const unsigned char*
GetBytes(std::string_view data, size_t offset)
{
    return reinterpret_cast<const unsigned char*>(data.data()) + offset;
}

/// The last field is -1, INT64_MAX or a modest count, and no text has such bytes.
bool
IsOracleGeneral(std::string_view start)
{
    for (size_t offset = 0; offset + RECORD <= start.size(); offset += RECORD)
    {
        const int64_t next = boost::endian::load_little_s64(GetBytes(start, offset + 16));
        if (next < -2 || (next >> 40 > 0 && next != INT64_MAX))
        {
            return false;
        }
    }
    return start.size() >= RECORD;
}

class OracleGeneral : public NumberedReader
{
  public:
    explicit OracleGeneral(const std::string& path)
        : m_file(path)
    {
    }

    bool NextNumbered(NumberedRecord& record) override
    {
        while (true)
        {
            const std::string_view data = m_file.Peek(RECORD).substr(0, RECORD);
            m_file.Consume(data.size());
            if (data.size() < RECORD)
            {
                if (!data.empty())
                {
                    Skip("cut off");
                }
                return false;
            }
            ++m_count;
            record = {1.0 * boost::endian::load_little_u32(GetBytes(data, 0)),
                      boost::endian::load_little_u64(GetBytes(data, 4)),
                      boost::endian::load_little_u32(GetBytes(data, 12))};
            if (record.size > 0)
            {
                return true;
            }
            Skip("size 0"); // as libCacheSim does
        }
    }

    std::optional<TraceRecord> Next() override
    {
        NumberedRecord record;
        if (!NextNumbered(record))
        {
            return std::nullopt;
        }
        m_name = std::to_string(record.object);
        return TraceRecord{record.time, m_name, {}, {}, record.size};
    }

    std::string GetPlace() const override
    {
        return Concat(m_file.GetPath(), ": record ", m_count);
    }

  private:
    InputFile m_file;
    uint64_t m_count = 0;
    std::string m_name;
};

const bool g_registered =
    Registry<TraceFormat>::Add({"oracleGeneral",
                                "The binary trace format of the simulator libCacheSim",
                                IsOracleGeneral,
                                [](const std::string& path, const TraceOptions&) {
                                    return std::make_unique<OracleGeneral>(path);
                                }});

} // namespace

} // namespace ns3::coopcache
