// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NUMBERED_READER_H
#define COOP_NUMBERED_READER_H

#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

/// A request whose object is named by a number.
struct NumberedRecord
{
    double time = 0;     //!< When the request was made, in seconds
    uint64_t object = 0; //!< The number that names the object
    uint64_t size = 0;   //!< The size of the object in bytes
};

/// A reader of a binary format, which can give its ids as numbers and not only as text.
class NumberedReader : public TraceReader
{
  public:
    /// Moves to the next request, as Next() does. \return false at the end of the file
    virtual bool NextNumbered(NumberedRecord& record) = 0;
};

} // namespace ns3::coopcache

#endif // COOP_NUMBERED_READER_H
