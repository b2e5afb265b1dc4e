// SPDX-License-Identifier: GPL-2.0-only

#include "test/harness.h"

#include "ns3/config.h"
#include "ns3/names.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>

namespace ns3::coopcache::test
{
namespace
{

struct Failure
{
    std::string check;
    std::string found;
    std::string file;
    int line;
};

std::string g_context;
std::string g_folder;

class Case : public TestCase
{
  public:
    Case(const std::string& name, void (*body)())
        : TestCase(name),
          m_body(body)
    {
    }

  private:
    void DoRun() override
    {
        g_context.clear();
        g_folder = CreateTempDirFilename("files");
        std::filesystem::remove_all(g_folder);
        std::filesystem::create_directories(g_folder);
        try
        {
            m_body();
        }
        catch (const Failure& failure)
        {
            ReportTestFailure(failure.check,
                              failure.found,
                              "",
                              g_context,
                              failure.file,
                              failure.line);
        }
        catch (const std::exception& error)
        {
            ReportTestFailure("no exception", error.what(), "", g_context, __FILE__, __LINE__);
        }
    }

    void DoTeardown() override
    {
        Simulator::Destroy();
        Config::Reset();
        Names::Clear();
        std::filesystem::remove_all(g_folder);
    }

    void (*m_body)();
};

/// \return in a type only, ns-3's enumeration of durations, whose name has changed in 3.42
template <typename Duration>
Duration GetDurationType(void (TestCase::*add)(TestCase*, Duration));

class Suite : public TestSuite
{
  public:
    Suite(const std::string& name, Type type)
        : TestSuite(name, type)
    {
    }

    void Add(const CaseSpec& spec)
    {
        using Length = decltype(GetDurationType(&Suite::AddTestCase));
        if (spec.lacks.empty())
        {
            AddTestCase(new Case(spec.name, spec.body),
                        spec.isLong ? Length::EXTENSIVE : Length::QUICK);
        }
        else
        {
            m_skipped += "  SKIP " + spec.name + ": needs " + spec.lacks + '\n';
        }
    }

  private:
    /// ns-3 knows only cases that pass or fail, so the suite itself names those that it skips.
    void DoSetup() override
    {
        std::cout << m_skipped;
    }

    std::string m_skipped; //!< A line for each case that is skipped
};

/// \return whether the cases in a source file run whole simulations or the program
bool
IsSystemTest(const std::filesystem::path& file)
{
    const std::filesystem::path folder = file.parent_path().filename();
    return folder == "network" || folder == "helper" || folder == "program" ||
           folder == "compatibility";
}

} // namespace

bool
AddCase(const CaseSpec& spec)
{
    static std::map<std::string, Suite> suites;
    const auto type = IsSystemTest(spec.file) ? TestSuite::Type::SYSTEM : TestSuite::Type::UNIT;
    suites.try_emplace(spec.suite, "coop-cache-" + spec.suite, type).first->second.Add(spec);
    return true;
}

void
Fail(const char* check, const std::string& found, const char* file, int line)
{
    throw Failure{check, found, file, line};
}

void
SetContext(const std::string& context)
{
    g_context = context;
}

std::string
GetTempPath(const std::string& name)
{
    return std::filesystem::absolute(g_folder + "/" + name); // test.py gives a relative one
}

std::string
WriteFile(const std::string& name, const std::string& content)
{
    std::ofstream(GetTempPath(name), std::ios::binary) << content;
    return GetTempPath(name);
}

std::string
ReadFile(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    if (!file)
    {
        throw std::runtime_error("cannot read " + path);
    }
    return {std::istreambuf_iterator<char>(file), {}};
}

std::string
ReadTempFile(const std::string& name)
{
    return ReadFile(GetTempPath(name));
}

std::string
GetSample(const std::string& name)
{
    return COOP_CACHE_SAMPLES "/" + name;
}

std::string
GetCase(const std::string& name)
{
    return GetSample("../cases/" + name);
}

std::string
GetDataFolder()
{
    const char* folder = std::getenv("COOP_CACHE_DATA");
    return folder ? folder : "";
}

std::string
CatchError(const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const Error& error)
    {
        return error.what();
    }
    return "no error";
}

} // namespace ns3::coopcache::test
