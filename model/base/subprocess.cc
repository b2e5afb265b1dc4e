// SPDX-License-Identifier: GPL-2.0-only

#include "subprocess.h"

#include "text.h"

#include "ns3/coop-error.h"

#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <memory>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace ns3::coopcache
{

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

std::string
Filter(const std::vector<std::string>& command, const std::string& input)
{
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> in(std::tmpfile(), close);
    const std::unique_ptr<std::FILE, decltype(close)> out(std::tmpfile(), close);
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
    std::rewind(out.get());
    std::string output;
    std::array<char, 4096> block{};
    while (const size_t size =
               status == 0 ? std::fread(block.data(), 1, block.size(), out.get()) : 0)
    {
        output.append(block.data(), size);
    }
    return output;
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
