// SPDX-License-Identifier: GPL-2.0-only

#include "ns3-options.h"

#include "model/base/text.h"

#include "ns3/command-line.h"
#include "ns3/coop-error.h"
#include "ns3/global-value.h"
#include "ns3/object-factory.h"
#include "ns3/random-variable-stream.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <sys/wait.h>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// ns-3 aborts on many bad values, and offers no way to ask first. So a child process tries.
bool
IsAccepted(const std::string& name, const std::string& value)
{
    const pid_t child = fork();
    if (child == 0)
    {
        close(STDOUT_FILENO);
        close(STDERR_FILENO);
        std::set_terminate([] { _exit(1); });
        ApplyNs3Option(name, value);
        CreateObject<UniformRandomVariable>(); // a bad seed shows only when it is used
        _exit(0);
    }
    int status = 0;
    return child < 0 || (waitpid(child, &status, 0) == child && status == 0);
}

bool
IsAttribute(const std::string& name)
{
    const size_t colons = name.rfind("::");
    TypeId type;
    TypeId::AttributeInformation info;
    return TypeId::LookupByNameFailSafe(name.substr(0, colons), &type) &&
           type.LookupAttributeByName(name.substr(colons + 2), &info);
}

} // namespace

bool
IsNs3Option(const std::string& name)
{
    StringValue value;
    return name.rfind("ns3::", 0) == 0 || name.rfind("Print", 0) == 0 ||
           GlobalValue::GetValueByNameFailSafe(name, value);
}

void
CheckNs3Option(const std::string& name, const std::string& value)
{
    if (name.rfind("ns3::", 0) == 0 && !IsAttribute(name))
    {
        throw Error("unknown attribute " + Quote(name) +
                    "; --PrintAttributes=TYPE lists those of a type");
    }
    const std::string argument = "--" + name + (value.empty() ? "" : "=" + value);
    if (!IsAccepted(name, value) ||
        (name.rfind("Rng", 0) == 0 && value.find_first_not_of("0123456789") != std::string::npos))
    {
        throw Error("ns-3 does not accept " + Quote(argument) +
                    "; check the spelling of the name and the form of the value");
    }
}

void
ApplyNs3Option(const std::string& name, const std::string& value)
{
    CommandLine().Parse(
        std::vector<std::string>{"coopcache", "--" + name + (value.empty() ? "" : "=" + value)});
}

std::map<std::string, std::string>
GetRandomSettings()
{
    return {{"RngSeed", std::to_string(RngSeedManager::GetSeed())},
            {"RngRun", std::to_string(RngSeedManager::GetRun())}};
}

} // namespace ns3::coopcache
