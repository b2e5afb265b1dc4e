// SPDX-License-Identifier: GPL-2.0-only

#include "host.h"

#include "model/base/interruption.h"

#include "ns3/coop-error.h"

#include <atomic>
#include <chrono>
#include <optional>
#include <pthread.h>
#include <thread>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

using Clock = std::chrono::steady_clock;

/// What the functions without arguments, which the system calls, need to know of the run.
struct Guest
{
    Host* host = nullptr;
    pid_t process = 0;
    std::thread::id thread;
    Clock::time_point nextPoll;
    std::exception_ptr reason; //!< What the poll has raised
    std::atomic<bool> isInterrupted = false;
} g_guest;

/// Is set while a thread that forks has taken Python's lock for that.
thread_local std::optional<PyGILState_STATE> g_forkLock;

/// Another thread of Python might hold the lock at the moment of a fork, and the copy would wait
/// for it for ever. A fork by Python itself holds the lock already.
void
PrepareFork()
{
    if (g_wantsInterruption != nullptr && std::this_thread::get_id() == g_guest.thread &&
        PyGILState_Check() == 0)
    {
        g_forkLock = PyGILState_Ensure();
        PyOS_BeforeFork();
    }
}

template <void (*Tell)()>
void
FinishFork()
{
    if (const auto lock = std::exchange(g_forkLock, std::nullopt))
    {
        Tell();
        PyGILState_Release(*lock);
    }
}

} // namespace

Host::Host(py::object poll, py::object report)
    : m_poll(std::move(poll)),
      m_report(std::move(report))
{
    [[maybe_unused]] static const int once = pthread_atfork(PrepareFork,
                                                            FinishFork<PyOS_AfterFork_Parent>,
                                                            FinishFork<PyOS_AfterFork_Child>);
    if (g_guest.host)
    {
        throw Error("another run is under way, and a process has only one simulator");
    }
    g_guest.host = this;
    g_guest.process = getpid();
    g_guest.thread = std::this_thread::get_id();
    g_guest.isInterrupted = false;
    g_wantsInterruption = Poll;
}

Host::~Host()
{
    g_wantsInterruption = nullptr;
    g_guest.host = nullptr;
    g_guest.reason = nullptr;
}

void
Host::Run(const std::function<void()>& work)
{
    std::exception_ptr failure;
    try
    {
        const py::gil_scoped_release unlocked;
        work();
    }
    catch (...)
    {
        failure = std::current_exception();
    }
    if (g_guest.reason)
    {
        std::rethrow_exception(g_guest.reason);
    }
    m_poll();
    if (failure)
    {
        std::rethrow_exception(failure);
    }
}

void
Host::PassOn(py::error_already_set& error)
{
    if (getpid() != g_guest.process)
    {
        g_guest.host->m_report(error.value(), error.trace() ? error.trace() : py::none());
        _exit(2);
    }
    throw std::move(error);
}

bool
Host::Poll()
{
    if (std::this_thread::get_id() == g_guest.thread && !g_guest.isInterrupted &&
        Clock::now() >= g_guest.nextPoll)
    {
        g_guest.nextPoll = Clock::now() + std::chrono::milliseconds(50);
        const py::gil_scoped_acquire lock;
        try
        {
            // The first process ends its copies.
            if (getpid() == g_guest.process)
            {
                g_guest.host->m_poll();
            }
        }
        catch (const py::error_already_set&)
        {
            g_guest.reason = std::current_exception();
            g_guest.isInterrupted = true;
        }
    }
    return g_guest.isInterrupted;
}

void
RaiseError(const std::string& message)
{
    PyErr_SetString(py::module_::import("coopcache._core").attr("Error").ptr(), message.c_str());
    throw py::error_already_set();
}

} // namespace ns3::coopcache
