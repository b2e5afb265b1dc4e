// SPDX-License-Identifier: GPL-2.0-only

#include "subprocess.h"

#include "interruption.h"
#include "text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <map>
#include <memory>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>
#include <utility>

#ifdef __linux__
#include <sys/prctl.h>
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#endif

namespace ns3::coopcache
{

namespace
{

struct FileCloser
{
    void operator()(std::FILE* file) const
    {
        std::fclose(file);
    }
};

using TemporaryFile = std::unique_ptr<std::FILE, FileCloser>;

/// Processes that are ended if an exception leaves them behind.
struct Children
{
    Children() = default;
    Children(const Children&) = delete;
    Children& operator=(const Children&) = delete;

    ~Children()
    {
        for (const auto& [child, task] : tasks)
        {
            kill(child, SIGKILL);
            waitpid(child, nullptr, 0);
        }
    }

    std::map<pid_t, size_t> tasks; //!< The task of each process that is running
};

std::FILE* g_answers = nullptr; //!< Takes the text of the call that this process was made for

/// \return the exit status
int
Answer(const std::string& text)
{
    const bool isWritten = std::fwrite(text.data(), 1, text.size(), g_answers) == text.size();
    return isWritten && std::fflush(g_answers) == 0 ? 0 : 1;
}

/// Ends a call with the message of the exception that nothing has caught.
[[noreturn]] void
EndWithMessage()
{
    try
    {
        std::rethrow_exception(std::current_exception()
                                   ? std::current_exception()
                                   : std::make_exception_ptr(Error("it was aborted")));
    }
    catch (const std::exception& error)
    {
        Answer(error.what());
    }
    catch (...)
    {
        Answer("it has thrown something unknown");
    }
    _exit(2);
}

std::string
ReadAll(std::FILE* file)
{
    std::rewind(file);
    std::string text;
    std::array<char, 4096> block{};
    while (const size_t size = std::fread(block.data(), 1, block.size(), file))
    {
        text.append(block.data(), size);
    }
    return text;
}

} // namespace

pid_t
Spawn(const std::function<int()>& work, int input, int output, int errors)
{
    std::fflush(nullptr); // or both processes would write what waits in the buffers
    const pid_t child = fork();
    if (child == 0)
    {
#ifdef __linux__
        prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
        const int nothing = open("/dev/null", O_RDWR);
        dup2(input < 0 ? nothing : input, STDIN_FILENO);
        dup2(output < 0 ? nothing : output, STDOUT_FILENO);
        dup2(errors < 0 ? nothing : errors, STDERR_FILENO);
        _exit([&]() noexcept { return work(); }()); // an exception must not reach the caller's copy
    }
    return child > 0 ? child
                     : throw Error(Concat("cannot start a process: ", std::strerror(errno)));
}

void
RunProcesses(size_t count,
             size_t jobs,
             const std::function<pid_t(size_t)>& start,
             const std::function<void(size_t, int)>& onEnd)
{
    Children children;
    std::map<pid_t, size_t>& running = children.tasks;
    for (size_t started = 0; started < count || !running.empty();)
    {
        for (; started < count && running.size() < jobs; ++started)
        {
            running[start(started)] = started;
        }
        EndIfInterrupted();
        // A script may have other children, which are left to it.
        int status = 0;
        const auto ended = std::find_if(running.begin(), running.end(), [&](const auto& child) {
            return waitpid(child.first, &status, WNOHANG) != 0;
        });
        if (ended == running.end())
        {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            continue;
        }
        onEnd(running.extract(ended).mapped(), status);
    }
}

std::vector<std::string>
CallInProcesses(size_t count, size_t jobs, const std::function<std::string(size_t)>& work)
{
    std::vector<TemporaryFile> files(count);
    std::vector<std::string> texts(count);
    std::string failure;
    const auto start = [&](size_t index) {
        files[index].reset(std::tmpfile());
        std::FILE* file = files[index].get();
        if (!file)
        {
            throw Error(Concat("cannot make a temporary file: ", std::strerror(errno)));
        }
        const auto call = [&] {
            g_answers = file;
            std::set_terminate(EndWithMessage);
            return Answer(work(index));
        };
        return Spawn(call, -1, -1, -1);
    };
    RunProcesses(count, jobs, start, [&](size_t index, int status) {
        texts[index] = ReadAll(std::exchange(files[index], nullptr).get());
        if (status != 0)
        {
            failure = WIFSIGNALED(status)        ? strsignal(WTERMSIG(status))
                      : WEXITSTATUS(status) == 2 ? texts[index]
                                                 : "it could not write its result";
        }
    });
    return failure.empty() ? texts : throw Error("a copy of the process has failed: " + failure);
}

std::string
Filter(const std::vector<std::string>& command, const std::string& input)
{
    const TemporaryFile in(std::tmpfile());
    const TemporaryFile out(std::tmpfile());
    if (!in || !out || std::fwrite(input.data(), 1, input.size(), in.get()) != input.size())
    {
        return {};
    }
    std::rewind(in.get());
    int status = 1;
    std::vector<char*> words(command.size() + 1);
    for (size_t index = 0; index < command.size(); ++index)
    {
        words[index] = const_cast<char*>(command[index].c_str());
    }
    const auto execute = [&words] { return execvp(words[0], words.data()); };
    waitpid(Spawn(execute, fileno(in.get()), fileno(out.get()), -1), &status, 0);
    return status == 0 ? ReadAll(out.get()) : "";
}

std::filesystem::path
FindOwnProgram()
{
    std::error_code ignored;
#ifdef __APPLE__
    std::array<char, 4096> path{};
    uint32_t size = path.size();
    _NSGetExecutablePath(path.data(), &size);
    return std::filesystem::canonical(path.data(), ignored);
#else
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
#endif
}

std::string
ToShell(const std::vector<std::string>& words)
{
    std::vector<std::string> quoted;
    for (const std::string& word : words)
    {
        std::string text;
        bool isPlain = !word.empty();
        for (const unsigned char c : word)
        {
            text += c == '\'' ? "'\\''" : std::string(1, c);
            isPlain = isPlain && (std::isalnum(c) != 0 || std::strchr("-_=./:,+", c) != nullptr);
        }
        quoted.push_back(isPlain ? text : '\'' + text + '\'');
    }
    return Join(quoted, " ");
}

} // namespace ns3::coopcache
