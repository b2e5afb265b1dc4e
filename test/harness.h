// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HARNESS_H
#define COOP_HARNESS_H

// Declares test cases for ns-3's test framework with little ceremony. A failed check throws, so
// that checks work in helper functions too, and the case reports it to the framework.

#include "ns3/coop-error.h"

#include <cmath>
#include <functional>
#include <sstream>
#include <string>

namespace ns3::coopcache
{

namespace test
{

/// A test case, and what decides whether it runs.
struct CaseSpec
{
    std::string suite;   //!< The name of its suite, without the prefix "coop-cache-"
    std::string name;    //!< The name of the case
    void (*body)();      //!< The function that it runs
    std::string file;    //!< Its source file, whose folder decides the type of the suite
    bool isLong = false; //!< Whether it takes seconds, and so runs only with --fullness=EXTENSIVE
    std::string lacks{}; //!< What it needs and this machine lacks, so that it is skipped; or empty
};

/// Adds a case to its suite. \return true, so that a constant can be initialised with the call
bool AddCase(const CaseSpec& spec);

/// Ends the running case as failed.
[[noreturn]] void Fail(const char* check, const std::string& found, const char* file, int line);

/// Sets what the failures of the running case are labelled with, such as a seed.
void SetContext(const std::string& context);

/// \return the path of a file or folder in the running case's own temporary folder
std::string GetTempPath(const std::string& name);

/// \return the path of a new temporary file with that content
std::string WriteFile(const std::string& name, const std::string& content);

/// \return the content of a file
std::string ReadFile(const std::string& path);

/// \return the content of a file in the running case's own temporary folder
std::string ReadTempFile(const std::string& name);

/// \return the path of a file in test/samples
std::string GetSample(const std::string& name);

/// \return the path of a file in test/cases, each of which an earlier release refused or misread
std::string GetCase(const std::string& name);

/// \return the folder of public data, which COOP_CACHE_DATA names; empty without it
std::string GetDataFolder();

/// \return the message of the Error that the action throws, or "no error"
std::string CatchError(const std::function<void()>& action);

/// Fails unless the relation holds between the two values.
template <typename A, typename B, typename Relation>
void
Compare(const A& a, const B& b, Relation holds, const char* check, const char* file, int line)
{
    if (!holds(a, b))
    {
        std::ostringstream found;
        found.precision(15);
        found << a << " against " << b;
        Fail(check, found.str(), file, line);
    }
}

/// \return whether a <= b, up to a solver's relative error
inline bool
IsAtMost(double a, double b)
{
    return a <= b + 1e-6 * std::abs(b) + 1e-9;
}

/// \return whether a == b, up to a solver's relative error
inline bool
IsNear(double a, double b)
{
    return IsAtMost(a, b) && IsAtMost(b, a);
}

/// \return whether the text has the part in it
inline bool
Contains(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

} // namespace test

/// Defines a case with the last two members of a CaseSpec. Its body follows.
#define COOP_TEST_WITH(suite, name, isLong, lacks)                                                 \
    static void Test##name();                                                                      \
    static const bool g_added##name =                                                              \
        test::AddCase({suite, #name, Test##name, __FILE__, isLong, lacks});                        \
    static void Test##name()

/// Defines a case of a suite. Its body follows.
#define COOP_TEST(suite, name) COOP_TEST_WITH(suite, name, false, "")

/// Defines a case that takes more than about two seconds. Its body follows.
#define COOP_LONG_TEST(suite, name) COOP_TEST_WITH(suite, name, true, "")

/// Defines a case that is reported as skipped unless the condition holds. Its body follows.
#define COOP_TEST_IF(condition, need, suite, name)                                                 \
    COOP_TEST_WITH(suite, name, false, (condition) ? "" : (need))

/// Defines a long case that needs the public data. Its body follows.
#define COOP_DATA_TEST(suite, name)                                                                \
    COOP_TEST_WITH(suite,                                                                          \
                   name,                                                                           \
                   true,                                                                           \
                   test::GetDataFolder().empty() ? "the public data in COOP_CACHE_DATA" : "")

/// Fails unless relation(a, b).
#define COOP_COMPARE(a, b, relation, text) test::Compare(a, b, relation, text, __FILE__, __LINE__)

/// Fails unless the condition holds.
#define COOP_CHECK(...)                                                                            \
    ((__VA_ARGS__) ? void() : test::Fail(#__VA_ARGS__, "false", __FILE__, __LINE__))

/// Fails unless a == b.
#define COOP_EQUAL(a, b) COOP_COMPARE(a, b, std::equal_to<>(), #a " == " #b)

/// Fails unless a == b, within a millionth.
#define COOP_NEAR(a, b) COOP_COMPARE(a, b, test::IsNear, #a " near " #b)

/// Fails unless a is within that fraction of b.
#define COOP_WITHIN(a, b, fraction)                                                                \
    COOP_COMPARE(                                                                                  \
        a,                                                                                         \
        b,                                                                                         \
        [share = (fraction)](double x, double y) {                                                 \
            return std::abs(x - y) <= share * std::abs(y);                                         \
        },                                                                                         \
        #a " within " #fraction " of " #b)

/// Fails unless a <= b, within a millionth.
#define COOP_AT_MOST(a, b) COOP_COMPARE(a, b, test::IsAtMost, #a " <= " #b)

/// Fails unless the text has the part in it.
#define COOP_CONTAINS(text, part) COOP_COMPARE(text, part, test::Contains, #text " contains " #part)

/// Fails unless the expression throws an Error with the part in its message.
#define COOP_REFUSES(expression, part)                                                             \
    COOP_COMPARE(test::CatchError([&] { (void)(expression); }),                                    \
                 part,                                                                             \
                 test::Contains,                                                                   \
                 #expression " is refused")

} // namespace ns3::coopcache

#endif // COOP_HARNESS_H
