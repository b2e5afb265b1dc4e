// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SUBPROCESS_H
#define COOP_SUBPROCESS_H

#include <filesystem>
#include <functional>
#include <string>
#include <sys/types.h>
#include <vector>

namespace ns3::coopcache
{

/**
 * Calls a function in a copy of this process. On Linux that process ends when this one does.
 *
 * \param work what the new process does; it returns the exit status
 * \param input the descriptor of its standard input; -1 for /dev/null
 * \param output the descriptor of its standard output; -1 for /dev/null
 * \param errors the descriptor of its standard error; -1 for /dev/null
 * \return the id of the new process
 * \throws Error if the system cannot make another process
 */
pid_t Spawn(const std::function<int()>& work, int input, int output, int errors);

/**
 * Runs tasks in other processes, and returns when all have ended.
 *
 * \param count the number of tasks
 * \param jobs how many may run at the same time
 * \param start starts the task of that index, and returns the id of its process
 * \param onEnd is given the index of a task that has ended, and the status that waitpid() gave
 */
void RunProcesses(size_t count,
                  size_t jobs,
                  const std::function<pid_t(size_t)>& start,
                  const std::function<void(size_t, int)>& onEnd);

/// Calls work(index) for each index below the count, each in a copy of this process.
/// \return the text that each call has returned
/// \throws Error if a process ends in any other way
std::vector<std::string> CallInProcesses(size_t count,
                                         size_t jobs,
                                         const std::function<std::string(size_t)>& work);

/// \return what a program prints for that input; empty if it fails
std::string Filter(const std::vector<std::string>& command, const std::string& input);

/// \return the file of the program that this process runs; empty if the system does not tell
std::filesystem::path FindOwnProgram();

/// \return the words as a command for a POSIX shell
std::string ToShell(const std::vector<std::string>& words);

} // namespace ns3::coopcache

#endif // COOP_SUBPROCESS_H
