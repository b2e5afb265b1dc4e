// SPDX-License-Identifier: GPL-2.0-only

#include "workloads.h"

#include "model/base/hash.h"
#include "model/base/text.h"
#include "model/base/units.h"

#include "ns3/coop-error.h"

#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <numeric>
#include <set>

namespace ns3::coopcache
{

namespace
{

double
DrawNormal(SplitMix& random)
{
    return boost::random::normal_distribution<double>()(random);
}

/// \return the clients' rates, whose mean is that of the options
std::vector<NodeRate>
DrawNodeRates(const ScenarioOptions& options, const Scenario& scenario)
{
    if (!(options.rateSpread >= 0 && options.rateSpread <= 20))
    {
        throw Error("the spread of the nodes' rates must be between 0 and 20");
    }
    SplitMix random(Hash("rates", options.seed));
    std::vector<NodeRate> rates;
    double sum = 0;
    for (const NodeId node : scenario.clients)
    {
        const double weight = options.weighsNodes ? scenario.topology.GetInfo(node).demand : 1;
        sum += rates
                   .emplace_back(
                       NodeRate{node, weight * std::exp(options.rateSpread * DrawNormal(random))})
                   .rate;
    }
    if (sum == 0)
    {
        throw Error(
            "the nodes cannot be weighed: the topology's file has no demands at the clients; use a "
            "map that has them, such as one of SNDlib's, or leave out --weighNodes");
    }
    for (NodeRate& each : rates)
    {
        each.rate = options.rate * (each.rate * rates.size() / sum);
    }
    return rates;
}

/**
 * The model of Laoutaris, Zissimopoulos and Stavrakakis: a client's objects are the shared ones and
 * some of its own, and it ranks them in an order of its own.
 */
void
MakeOverlappingDemand(const ScenarioOptions& options,
                      const std::vector<NodeRate>& rates,
                      Scenario& scenario)
{
    if (!options.catalogFile.empty() || !(*options.overlap >= 0 && *options.overlap <= 1))
    {
        throw Error("--overlap must be between 0 and 1, and cannot be combined with --catalog, "
                    "because it makes a catalogue of its own");
    }
    if (constexpr uint64_t most = 100'000'000; options.objects * rates.size() > most)
    {
        throw Error(Concat("with an overlap, objects x clients can be ",
                           most,
                           " at most; lower --objects"));
    }
    const uint32_t shared = std::lround(*options.overlap * options.objects);
    const uint32_t own = options.objects - shared;
    scenario.catalog = Catalog(shared + own * rates.size(), 0);
    const std::vector<double> popularity =
        ZipfPopularity(options.objects, options.zipf, options.zipfShift);
    SplitMix random(Hash("ranks", options.seed));
    for (size_t client = 0; client < rates.size(); ++client)
    {
        const std::vector<uint32_t> ranks = DrawOrder(options.objects, random);
        for (uint32_t index = 0; index < options.objects; ++index)
        {
            scenario.demand.Add(rates[client].node,
                                index < shared ? index : index + own * client,
                                rates[client].rate * popularity[ranks[index]]);
        }
    }
}

} // namespace

void
MakeZipfDemand(const ScenarioOptions& options, Scenario& scenario)
{
    const std::vector<NodeRate> rates = DrawNodeRates(options, scenario);
    if (options.overlap)
    {
        MakeOverlappingDemand(options, rates, scenario);
        return;
    }
    if (options.catalogFile.empty())
    {
        scenario.catalog = Catalog(options.objects, 0);
    }
    scenario.demand =
        Demand(rates,
               ZipfPopularity(scenario.catalog.GetNObjects(), options.zipf, options.zipfShift));
}

std::function<uint64_t()>
MakeSizeLaw(const std::string& law, uint64_t mean, uint64_t seed)
{
    const std::vector<std::string> words = Split(law, ':');
    const double shape = words.size() == 2 ? ParseNumber(words[1]) : 0;
    const auto uniform = [](SplitMix& random) { return 1 - ToFraction(random()); };
    const std::map<std::string, std::function<double(SplitMix&)>> laws{
        {"fixed", [](SplitMix&) { return 1; }},
        {"uniform", [=](SplitMix& random) { return 2 * uniform(random); }},
        {"exponential", [=](SplitMix& random) { return -std::log(uniform(random)); }},
        {"lognormal:",
         [=](SplitMix& random) { return std::exp(shape * (DrawNormal(random) - shape / 2)); }},
        {"pareto:", [=](SplitMix& random) {
             return (1 - 1 / shape) * std::pow(uniform(random), -1 / shape);
         }}};
    const auto found = laws.find(words[0] + std::string(words.size() - 1, ':'));
    if (found == laws.end() || (words[0] == "pareto" && shape <= 1))
    {
        throw Error(Quote(law) + " is not one of fixed, uniform, exponential, lognormal:SIGMA, and "
                                 "pareto:ALPHA with ALPHA above 1");
    }
    return [draw = found->second, mean, random = SplitMix(Hash("sizes", seed))]() mutable {
        return static_cast<uint64_t>(std::clamp(std::round(mean * draw(random)), 1.0, 0x1p53));
    };
}

Demand
DropDemand(const Demand& demand, const std::function<bool(NodeId, ObjectId)>& isDropped)
{
    Demand rest;
    bool hasDropped = false;
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        for (const auto& [node, rate] : demand.GetRates(object))
        {
            const bool isKept = !isDropped(node, object);
            rest.Add(node, object, isKept ? rate : 0);
            hasDropped = hasDropped || !isKept;
        }
    }
    return hasDropped ? rest : demand; // which may share its rates among objects
}

std::vector<NodeId>
ListRequesters(const Demand& demand)
{
    std::set<NodeId> nodes;
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        if (demand.IsRequested(object) && (object == 0 || !demand.ShareProfile(object - 1, object)))
        {
            for (const NodeRate& rate : demand.GetRates(object))
            {
                nodes.insert(rate.node);
            }
        }
    }
    return {nodes.begin(), nodes.end()};
}

} // namespace ns3::coopcache
