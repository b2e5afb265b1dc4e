// SPDX-License-Identifier: GPL-2.0-only

#include "storage-search.h"

#include "gains.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

constexpr double TOLERANCE = 0.002; //!< Totals that differ by a smaller share count as equal
constexpr size_t FEW = 600;         //!< The most divisions that are all tried

/// The trials on one ray, by their totals.
using Points = std::map<uint64_t, Trial>;

/// \return the total that lies at that fraction between two others, on a logarithmic scale
uint64_t
Interpolate(uint64_t low, uint64_t high, double fraction)
{
    const double total = (low + 1.0) * std::pow((high + 1.0) / (low + 1.0), fraction) - 1;
    return std::clamp<uint64_t>(std::llround(total), low + 1, high - 1);
}

bool
AreApart(uint64_t low, uint64_t high, double share)
{
    return high - low > std::max(1.0, share * high);
}

/// \return two totals around that at which the targets are first met, between a miss and a success
std::set<uint64_t>
Bracket(const Points::value_type& miss, const Points::value_type& success, bool trustsSlopes)
{
    double crossing = 0;
    for (size_t target = 0; target < miss.second.slacks.size(); ++target)
    {
        const double lack = -miss.second.slacks[target];
        crossing =
            std::max(crossing,
                     lack > 0 ? lack / (lack + std::max(success.second.slacks[target], 0.0)) : 0);
    }
    const bool hasGuess = trustsSlopes && crossing > 0;
    const double middle = hasGuess ? std::clamp(crossing, 0.1, 0.9) : 0.5;
    const double spread = hasGuess ? 0.07 : 1.0 / 6;
    return {Interpolate(miss.first, success.first, middle - spread),
            Interpolate(miss.first, success.first, middle + spread)};
}

/// Adds the divisions that agree with one before that site, and whose total is in a range.
/// \return false if there are more than a few
bool
ListDivisions(const Sites& sites,
              Division division,
              size_t site,
              std::pair<uint64_t, uint64_t> totals,
              std::vector<Division>& divisions)
{
    if (site == division.size())
    {
        divisions.push_back(division);
        return divisions.size() <= FEW;
    }
    const uint64_t least = AddUp(division);
    uint64_t room = 0;
    for (size_t later = site + 1; later < division.size(); ++later)
    {
        room += sites.upper[later] - sites.lower[later];
    }
    for (uint64_t added = totals.first - std::min(totals.first, least + room);
         least + added <= totals.second && sites.lower[site] + added <= sites.upper[site];
         ++added)
    {
        division[site] = sites.lower[site] + added;
        if (!ListDivisions(sites, division, site + 1, totals, divisions))
        {
            return false;
        }
    }
    return true;
}

} // namespace

StorageSearch::StorageSearch(const Sites& sites, Trials& trials, Deadline deadline)
    : m_sites(sites),
      m_trials(trials),
      m_deadline(std::move(deadline))
{
    best.error = "no trial has been made";
}

void
StorageSearch::Start()
{
    const auto fill = [this] {
        const std::vector<double> all(m_sites.upper.size(), 1);
        return m_sites.Divide(UINT64_MAX,
                              m_sites.scenario.newCaches ? m_sites.WeighByPlan(Capacity::UNLIMITED)
                                                         : all);
    };
    const std::vector<Trial> ends = Try({{[this] { return m_sites.lower; }}, {fill}});
    fullest = ends[1];
    if (!fullest.error.empty())
    {
        throw Error(fullest.error);
    }
    if (ends[0].isMet && !m_trials.HasPrices())
    {
        return;
    }
    if (!best.isMet)
    {
        FindAny();
    }
    const std::vector<std::string> rules{"uniform", "degree", "betweenness", "big-top", "igreedy"};
    std::vector<Ray> rays;
    rays.reserve(rules.size());
    for (const std::string& name : rules)
    {
        rays.push_back(MakeRay(name));
    }
    if (best.isMet)
    {
        const auto [index, trial] = Follow(rays, GetFirstTotal());
        ofRule = trial;
        rule = trial.isMet ? rules[index] : "";
    }
}

bool
StorageSearch::Improve()
{
    m_isImproving = true;
    m_endOfStep = m_deadline;
    if (best.division == m_sites.lower && !m_trials.HasPrices())
    {
        return true;
    }
    std::vector<double> byDemand = m_sites.WeighByDemand();
    const std::vector<double> open = m_sites.ListOpen(fullest.division);
    std::transform(open.begin(),
                   open.end(),
                   byDemand.begin(),
                   byDemand.begin(),
                   std::multiplies<>());
    const auto byPlan = [this](uint64_t total) {
        return m_sites.Divide(total, m_sites.WeighByPlan(total));
    };
    const Ray nearOrigins = MakeRay(m_sites.WeighByOrigins());
    if (m_trials.HasPrices())
    {
        if (best.division == m_sites.lower)
        {
            m_bare = std::exchange(best, fullest);
        }
        // The rules pay for many sites, so their best total says little about that of a few.
        Follow({nearOrigins}, GetFirstTotal());
    }
    Follow({byPlan, MakeRay(byDemand), nearOrigins});

    // Groups of sites give the large gains in few trials, and single sites the rest.
    for (size_t groups = 8; !m_deadline.HasPassed();)
    {
        const double before = best.price;
        Follow(ProposeRays(groups));
        if (best.price >= before * (1 - 2 * TOLERANCE) && groups >= open.size())
        {
            break;
        }
        groups *= best.price >= before * 0.98 ? 3 : 1;
    }
    best = m_bare.IsBetterThan(best) ? m_bare : best;
    return !m_deadline.HasPassed();
}

bool
StorageSearch::Refit(const Deadline& deadline)
{
    m_isImproving = false;
    m_endOfStep = deadline;
    const Ray ray = GetBestRay();
    const Trial rough = std::exchange(best, fullest);
    const Trial roughOfRule = ofRule;
    Fit(ray, AddUp(rough.division), Try(std::vector<Division>{rough.division})[0], 1.01);
    // The rule's figure stays rough, unless it is close enough for that to matter.
    if (ofRule.price < 1.03 * best.price)
    {
        ofRule = Fit(MakeRay(rule),
                     AddUp(ofRule.division),
                     Try(std::vector<Division>{ofRule.division})[0],
                     1.01);
    }
    if (deadline.HasPassed())
    {
        best = rough;
        ofRule = roughOfRule;
        return false;
    }
    return true;
}

bool
StorageSearch::Enumerate()
{
    m_isImproving = false;
    m_endOfStep = Deadline();
    for (uint64_t total = UINT64_MAX; total > AddUp(best.division) || total == UINT64_MAX;)
    {
        // If no division of one unit less meets the targets, none of a smaller total is taken to.
        total = AddUp(best.division);
        const std::pair<uint64_t, uint64_t> totals =
            m_trials.HasPrices() ? std::pair(uint64_t{0}, AddUp(m_sites.upper))
                                 : std::pair(total - 1, total - 1);
        std::vector<Division> divisions;
        if (best.division == m_sites.lower && !m_trials.HasPrices())
        {
            return true;
        }
        if (m_deadline.HasPassed() || !ListDivisions(m_sites, m_sites.lower, 0, totals, divisions))
        {
            return false;
        }
        divisions.erase(
            std::remove_if(divisions.begin(),
                           divisions.end(),
                           [&](const Division& division) { return !m_sites.IsAllowed(division); }),
            divisions.end());
        Try(divisions);
        total = m_trials.HasPrices() ? 0 : total;
    }
    return true;
}

void
StorageSearch::Raise(uint64_t stream)
{
    const uint64_t total = AddUp(best.division);
    const std::vector<double> open = m_sites.ListOpen(fullest.division);
    const Ray ray = best.division == m_sites.lower ? MakeRay(open) : GetBestRay();
    for (uint64_t step = total / 200 + 1; step < AddUp(m_sites.upper); step *= 4)
    {
        for (const Trial& trial : m_trials.Make({{[&] { return ray(total + step); }, stream},
                                                 {[&] { return ray(total + 2 * step); }, stream}}))
        {
            if (trial.isMet)
            {
                best = trial;
                return;
            }
        }
    }
}

uint64_t
StorageSearch::GetFirstTotal() const
{
    const uint64_t fixed = AddUp(m_sites.lower);
    return fixed + std::min(m_sites.footprint.amount + 1, AddUp(fullest.division) - fixed) / 2;
}

StorageSearch::Ray
StorageSearch::GetBestRay() const
{
    return MakeRay(std::vector<double>(best.division.begin(), best.division.end()));
}

void
StorageSearch::FindAny()
{
    // The planner has chosen the new caches for delay, which may not be what the targets need.
    for (double slack = -INFINITY;
         !best.isMet && best.GetSlack() > slack && !m_deadline.HasPassed();)
    {
        slack = best.GetSlack();
        std::vector<Division> moved;
        for (const std::vector<double>& weights : m_sites.ListMoves(fullest.division))
        {
            moved.push_back(m_sites.Divide(UINT64_MAX, weights));
        }
        Try(moved);
        fullest = best.division == m_sites.lower ? fullest : best;
    }
    // More storage is not always better: under hashing, for one, it draws requests away.
    if (!best.isMet)
    {
        Try({m_sites.Divide(AddUp(m_sites.lower) + m_sites.footprint.amount / 2,
                            m_sites.ListOpen(fullest.division)),
             m_sites.Divide(UINT64_MAX, m_sites.WeighByOrigins())});
    }
}

StorageSearch::Ray
StorageSearch::MakeRay(const std::vector<double>& weights) const
{
    return [this, weights](uint64_t total) { return m_sites.Divide(total, weights); };
}

StorageSearch::Ray
StorageSearch::MakeRay(const std::string& ruleName) const
{
    return [this, ruleName](uint64_t total) {
        return m_sites.DivideByRule(total, ruleName, m_sites.ListOpen(fullest.division));
    };
}

std::vector<Trial>
StorageSearch::Try(const std::vector<Trials::Order>& orders)
{
    std::vector<Trials::Order> timed = orders;
    for (Trials::Order& order : timed)
    {
        order.divide = [this, divide = order.divide] {
            RequireTime(m_endOfStep);
            return divide();
        };
        order.deadline = m_endOfStep;
    }
    std::vector<Trial> trials = m_trials.Make(timed);
    for (const Trial& trial : trials)
    {
        if (m_isImproving && m_trials.HasPrices() && trial.division == m_sites.lower)
        {
            m_bare = trial.isMet ? trial : m_bare;
        }
        else if (trial.IsBetterThan(best) || (!best.isMet && trial.GetSlack() > best.GetSlack()))
        {
            best = trial;
        }
    }
    return trials;
}

std::vector<Trial>
StorageSearch::Try(const std::vector<Division>& divisions)
{
    std::vector<Trials::Order> orders;
    orders.reserve(divisions.size());
    for (const Division& division : divisions)
    {
        orders.push_back({[&division] { return Division(division); }});
    }
    return Try(orders);
}

std::pair<size_t, Trial>
StorageSearch::Follow(const std::vector<Ray>& rays, std::optional<uint64_t> total)
{
    std::pair<size_t, Trial> winner;
    std::vector<size_t> left(rays.size());
    std::iota(left.begin(), left.end(), 0);
    for (; !left.empty() && !m_endOfStep.HasPassed(); total.reset())
    {
        // A ray that fails with a little less storage than the best costs only this one trial.
        const Trial rival = total || !m_isImproving ? winner.second : best;
        const uint64_t known = AddUp((rival.isMet ? rival : best).division);
        const uint64_t tried = total.value_or(
            m_trials.HasPrices()
                ? std::max(known, AddUp(m_sites.lower) + m_sites.footprint.amount / 1000 + 1)
                : known - std::min<uint64_t>(known, 1 + TOLERANCE * known));
        std::vector<Trials::Order> orders;
        orders.reserve(left.size());
        for (const size_t ray : left)
        {
            orders.push_back({[&, ray] { return rays[ray](tried); }});
        }
        std::vector<std::pair<size_t, Trial>> promising;
        auto ray = left.begin();
        for (const Trial& trial : Try(orders))
        {
            const bool mayWin =
                m_trials.HasPrices()
                    ? trial.price < rival.price || trial.GetSlack() > rival.GetSlack() + TOLERANCE
                    : trial.isMet;
            promising.insert(promising.end(),
                             trial.error.empty() && (total || mayWin) ? 1 : 0,
                             {*ray++, trial});
        }
        std::stable_sort(promising.begin(), promising.end(), [this](const auto& a, const auto& b) {
            const auto rank = [this](const Trial& trial) {
                return std::pair(m_trials.HasPrices() && trial.isMet ? trial.price : INFINITY,
                                 -trial.GetSlack());
            };
            return rank(a.second) < rank(b.second);
        });
        left.clear();
        for (size_t place = 1; place < promising.size(); ++place)
        {
            left.push_back(promising[place].first);
        }
        if (!promising.empty())
        {
            const auto& [leader, trial] = promising[0];
            const Trial fitted = Fit(rays[leader], tried, trial, total ? 2 : 1.1);
            if (!total && !fitted.IsBetterThan(rival))
            {
                break;
            }
            winner = fitted.IsBetterThan(winner.second) ? std::pair(leader, fitted) : winner;
        }
    }
    return winner;
}

Trial
StorageSearch::Fit(const Ray& ray, uint64_t total, const Trial& trial, double factor)
{
    const uint64_t least = AddUp(m_sites.lower);
    const uint64_t most = AddUp(m_sites.upper);
    Points points{{total, trial}};
    uint64_t width = UINT64_MAX;
    while (true)
    {
        const auto cheapest =
            std::min_element(points.begin(), points.end(), [](const auto& a, const auto& b) {
                return a.second.IsBetterThan(b.second);
            });
        const auto at = cheapest->second.isMet ? cheapest : std::prev(points.end());
        const auto after = std::next(at);
        std::set<uint64_t> totals;
        const auto stepOut = [&](double by) {
            for (const double step : {by, by * by})
            {
                const double next =
                    step > 1 ? std::ceil((at->first + 1) * step) - 1 : at->first * step;
                totals.insert(std::clamp<double>(next, least, most));
            }
        };
        if (!at->second.isMet || (m_trials.HasPrices() && after == points.end()))
        {
            stepOut(factor);
        }
        else if (m_trials.HasPrices() && AreApart(at->first, after->first, 0.05))
        {
            totals.insert(Interpolate(at->first, after->first, 0.5));
        }
        if (at->second.isMet && at == points.begin())
        {
            stepOut(1 / factor);
        }
        else if (const auto before = at->second.isMet ? std::prev(at) : at;
                 before->second.isMet && AreApart(before->first, at->first, 0.05))
        {
            totals.insert(Interpolate(before->first, at->first, 0.5));
        }
        else if (!before->second.isMet && AreApart(before->first, at->first, TOLERANCE))
        {
            const uint64_t last = std::exchange(width, at->first - before->first);
            totals.merge(Bracket(*before, *at, width < last / 2));
        }
        factor = std::min(factor * factor * factor, 4.0);

        std::vector<uint64_t> fresh;
        std::vector<Trials::Order> orders;
        for (const uint64_t next : totals)
        {
            if (points.count(next) == 0)
            {
                orders.push_back({[&ray, next] { return ray(next); }});
                fresh.push_back(next);
            }
        }
        if (orders.empty() || m_endOfStep.HasPassed())
        {
            return at->second;
        }
        auto next = fresh.begin();
        for (const Trial& made : Try(orders))
        {
            points[*next++] = made;
        }
    }
}

std::vector<StorageSearch::Ray>
StorageSearch::ProposeRays(size_t groups)
{
    const Trial base = best;
    const Gains gains(m_sites, base, groups);
    const std::vector<Trial> probes = Try(gains.GetProbes());
    std::set<std::vector<double>> shapes{base.hits};
    for (const double curvature : {0.25, 0.7, 2.0, 6.0})
    {
        shapes.insert(gains.Propose(probes, curvature));
    }
    // A gain for each byte does not show what closing a site saves, so the smallest are left out.
    std::vector<size_t> open;
    for (size_t site = 0; site < base.division.size(); ++site)
    {
        open.insert(open.end(), base.division[site] > m_sites.lower[site] ? 1 : 0, site);
    }
    std::stable_sort(open.begin(), open.end(), [&](size_t a, size_t b) {
        return base.hits[a] < base.hits[b];
    });
    for (const size_t closed : {std::min<size_t>(open.size(), 1), open.size() / 4, open.size() / 2})
    {
        std::vector<double> shape(base.division.begin(), base.division.end());
        std::for_each_n(open.begin(), closed, [&](size_t site) { shape[site] = 0; });
        shapes.insert(shape);
    }
    for (const std::vector<double>& moved : groups >= base.division.size()
                                                ? m_sites.ListMoves(base.division)
                                                : std::vector<std::vector<double>>())
    {
        shapes.insert(moved);
    }
    shapes.erase(std::vector<double>(base.division.begin(), base.division.end()));
    std::vector<Ray> rays(shapes.size());
    std::transform(shapes.begin(), shapes.end(), rays.begin(), [this](const auto& shape) {
        return MakeRay(shape);
    });
    return rays;
}

} // namespace ns3::coopcache
