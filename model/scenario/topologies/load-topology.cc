// SPDX-License-Identifier: GPL-2.0-only

#include "foreign-maps.h"
#include "link-attributes.h"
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

/// \return the format of a file, which is a list of links if the user names the columns of their
/// ends
const TopologyFormat&
ChooseMapFormat(const std::string& path, bool hasChosenEnds)
{
    std::error_code problem;
    if (!CanReadTwice(path) && !std::filesystem::exists(path, problem) && !problem)
    {
        std::vector<std::string> usages;
        for (const TopologyGenerator* generator : Registry<TopologyGenerator>::GetAll())
        {
            usages.push_back(generator->GetUsage());
        }
        throw Error(path + ": no such file, and not a built-in topology (" + Join(usages, ", ") +
                    ")");
    }
    const auto& format = RecogniseFormat<TopologyFormat>(path, "edge-list");
    // These formats have no mark of their own, so another may be mistaken for one of them.
    static const std::set<std::string> tables{"edge-list", "inet", "matrix", "orbis", "sites"};
    const bool isTable = tables.count(format.name) > 0;
    if (isTable || format.name == "graphml")
    {
        RefuseForeignMap(path);
    }
    return isTable && hasChosenEnds ? Registry<TopologyFormat>::Get("edge-list") : format;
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
    return LoadMap({source, linkDelayMs});
}

Topology
LoadMap(const MapSource& source)
{
    const auto noteIdleOptions = [&](Topology topology, bool isMatrix, bool hasColumns) {
        if (source.isMatrixOneWay && !isMatrix)
        {
            topology.AddNotice("--matrix has no effect, because " + source.path +
                               " is not a matrix");
        }
        if (!source.columns.empty() && !hasColumns)
        {
            topology.AddNotice("--mapColumns has no effect, because the links of " + source.path +
                               " have no columns or attributes to choose from");
        }
        return topology;
    };
    const LinkColumns checked(source.columns);
    if (const TopologyGenerator* generator = FindGenerator(source.path))
    {
        return noteIdleOptions(Generate(*generator, source.path, source.usualDelayMs),
                               false,
                               false);
    }
    const PipeCopy copy(source.path);
    const TopologyFormat& format =
        ChooseMapFormat(source.path, checked.names.count("from") + checked.names.count("to") > 0);
    const auto* const builtIn = format.read.target<MapReader>();
    return noteIdleOptions(builtIn ? builtIn->read(source)
                                   : format.read(source.path, source.usualDelayMs),
                           format.name == "matrix",
                           builtIn && builtIn->hasColumns);
}

} // namespace ns3::coopcache
