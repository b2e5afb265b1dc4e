// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ERROR_H
#define COOP_ERROR_H

#include <stdexcept>

namespace ns3::coopcache
{

/**
 * \defgroup coop-cache Cooperative caching
 *
 * Decides which objects each cache should hold, delivers the copies, and measures what clients see.
 */

/**
 * \ingroup coop-cache
 * A mistake in the input. The message is one line, and starts with "file:line: " where a file is at
 * fault.
 */
class Error : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::coopcache

#endif // COOP_ERROR_H
