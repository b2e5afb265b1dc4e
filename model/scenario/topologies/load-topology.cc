// SPDX-License-Identifier: GPL-2.0-only

#include "load-map.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/input-file.h"
#include "model/scenario/files/pipe-copy.h"

#include "ns3/coop-registry.h"
#include "ns3/coop-topology.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

Topology
Generate(const TopologyGenerator& generator, const std::string& source, double delayMs)
{
    const size_t colon = source.find(':');
    const auto texts = colon == std::string::npos ? std::vector<std::string>{}
                                                  : Split(source.substr(colon + 1), ',');
    try
    {
        if (texts.size() != generator.arguments.size())
        {
            throw Error("expected " + generator.GetUsage());
        }
        std::vector<uint32_t> values;
        for (size_t i = 0; i < texts.size(); ++i)
        {
            const uint64_t value = ParseCount(texts[i]);
            if (value == 0)
            {
                throw Error(generator.arguments[i] + " must be at least 1");
            }
            values.push_back(std::min<uint64_t>(value, std::numeric_limits<uint32_t>::max()));
        }
        return generator.generate(values, delayMs);
    }
    catch (const Error& error)
    {
        throw Error("topology " + Quote(source) + ": " + error.what());
    }
}

} // namespace

std::string
TopologyGenerator::GetUsage() const
{
    return arguments.empty() ? name : name + ":" + Join(arguments, ",");
}

const TopologyGenerator*
FindGenerator(const std::string& source)
{
    // A file that is called Abilene is meant, and not the generator.
    const std::string name = source.substr(0, source.find(':'));
    const TopologyGenerator* generator = Registry<TopologyGenerator>::Find(name);
    std::error_code ignored;
    return generator &&
                   (generator->name == name || !std::filesystem::is_regular_file(source, ignored))
               ? generator
               : nullptr;
}

Topology
LoadTopology(const std::string& source, double linkDelayMs)
{
    return LoadMap(source, linkDelayMs, false);
}

Topology
LoadMap(const std::string& source, double linkDelayMs, bool isMatrixOneWay)
{
    const auto noteMatrix = [&](Topology topology) {
        if (isMatrixOneWay)
        {
            topology.AddNotice("--matrix has no effect, because " + source + " is not a matrix");
        }
        return topology;
    };
    if (const TopologyGenerator* generator = FindGenerator(source))
    {
        return noteMatrix(Generate(*generator, source, linkDelayMs));
    }
    const PipeCopy copy(source);
    std::error_code problem;
    if (!CanReadTwice(source) && !std::filesystem::exists(source, problem) && !problem)
    {
        std::vector<std::string> usages;
        for (const TopologyGenerator* generator : Registry<TopologyGenerator>::GetAll())
        {
            usages.push_back(generator->GetUsage());
        }
        throw Error(source + ": no such file, and not a built-in topology (" + Join(usages, ", ") +
                    ")");
    }
    const auto& format = RecogniseFormat<TopologyFormat>(source, "edge-list");
    if (format.name == "matrix")
    {
        return ReadMatrix(source, isMatrixOneWay);
    }
    return noteMatrix(format.read(source, linkDelayMs));
}

} // namespace ns3::coopcache
