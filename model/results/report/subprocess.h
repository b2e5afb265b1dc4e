// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SUBPROCESS_H
#define COOP_SUBPROCESS_H

#include <string>
#include <sys/types.h>
#include <vector>

namespace ns3::coopcache
{

/**
 * Starts a program. On Linux it ends when this one does.
 *
 * \param command its name, which is looked for in PATH, and its arguments
 * \param input,output,errors the descriptors of its standard streams; -1 for /dev/null
 * \return its process id. Its exit status is 127 if it cannot be run.
 * \throws Error if the system cannot make another process
 */
pid_t Spawn(std::vector<std::string> command, int input, int output, int errors);

/// \return what a program prints for that input; empty if it fails
std::string Filter(const std::vector<std::string>& command, const std::string& input);

/// \return the words as a command for a POSIX shell
std::string ToShell(const std::vector<std::string>& words);

} // namespace ns3::coopcache

#endif // COOP_SUBPROCESS_H
