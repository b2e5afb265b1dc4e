// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TEST_RECORDER_H
#define COOP_TEST_RECORDER_H

#include "ns3/coop-experiment.h"

#include <iostream>
#include <sstream>

namespace ns3::coopcache
{

namespace test
{

/// Keeps the notes, warnings and log lines that are written while it exists.
class Notices
{
  public:
    Notices() = default;

    /// Lets them reach the terminal again.
    ~Notices()
    {
        std::clog.rdbuf(m_usual);
    }

    Notices(const Notices&) = delete;
    Notices& operator=(const Notices&) = delete;

    /// \return all that was written so far
    std::string Get() const
    {
        return m_text.str();
    }

  private:
    std::ostringstream m_text;                                 //!< Takes what is written
    std::streambuf* m_usual = std::clog.rdbuf(m_text.rdbuf()); //!< Where that went before
};

/// Keeps what a controller traces.
class Recorder
{
  public:
    /// Connects to the controller, which must not run after the recorder's end.
    explicit Recorder(Ptr<Controller> controller)
    {
        controller->TraceConnectWithoutContext("RequestDone",
                                               MakeCallback(&Recorder::AddRequest, this));
        controller->TraceConnectWithoutContext("PushDone", MakeCallback(&Recorder::AddPush, this));
        controller->TraceConnectWithoutContext("Sample", MakeCallback(&Recorder::AddSample, this));
    }

    std::map<uint64_t, RequestRecord> requests; //!< By id
    std::vector<PushRecord> pushes;             //!< In order of arrival
    std::map<double, Metrics> samples;          //!< By time

  private:
    /// Keeps a request.
    void AddRequest(const RequestRecord& record)
    {
        requests[record.id] = record;
    }

    /// Keeps a sample.
    void AddSample(const Sample& sample)
    {
        samples[sample.time] = sample.metrics;
    }

    /// Keeps a push.
    void AddPush(const PushRecord& record)
    {
        pushes.push_back(record);
    }
};

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_TEST_RECORDER_H
