// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HOST_H
#define COOP_HOST_H

#include <functional>
#include <memory>
#include <pybind11/pybind11.h>

namespace ns3::coopcache
{

namespace py = pybind11;

/**
 * Lets a run be the guest of Python. While this exists, the run's thread does not hold Python's
 * lock, Ctrl-C ends the run, and the run may make copies of the process.
 */
class Host
{
  public:
    /**
     * \param poll is called many times a second, and ends the run by raising an exception
     * \param report is given an exception of a callback in a copy of the process, which then ends
     * \throws Error if another run is under way
     */
    Host(py::object poll, py::object report);
    ~Host();

    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    /// Does the work of a run. \throws what `poll` has raised, if anything, or what the work throws
    void Run(const std::function<void()>& work);

    /// Passes on the exception of a callback that is being handled.
    [[noreturn]] static void PassOn(py::error_already_set& error);

  private:
    /// \return whether the run is to end
    static bool Poll();

    py::object m_poll;   //!< Raises an exception if the run is to end
    py::object m_report; //!< Takes an exception to the first process
};

/// Runs code that calls Python, from any thread of a run. \return what that code returns
template <typename Work>
auto
CallPython(const Work& work)
{
    const py::gil_scoped_acquire lock;
    try
    {
        return work();
    }
    catch (py::error_already_set& error)
    {
        Host::PassOn(error);
    }
}

/// Raises coopcache.Error in a callback. Unlike an Error, which a run may work around, that ends
/// it.
[[noreturn]] void RaiseError(const std::string& message);

/// \return the value in a pointer that may be dropped without Python's lock
template <typename Value>
std::shared_ptr<Value>
Share(Value value)
{
    return {new Value(std::move(value)), [](const Value* held) {
                const py::gil_scoped_acquire lock;
                delete held;
            }};
}

} // namespace ns3::coopcache

#endif // COOP_HOST_H
