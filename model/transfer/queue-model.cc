// SPDX-License-Identifier: GPL-2.0-only

#include "queue-model.h"

#include "wire-format.h"

#include <algorithm>

namespace ns3::coopcache
{

QueueModel
QueueModel::ForLinks(const Deployment& deployment)
{
    double requests = 0;
    double bytes = 0;
    double squares = 0;
    double burstBytes = 0;
    for (ObjectId object = 0; object < deployment.demand.GetNObjects(); ++object)
    {
        const double rate = deployment.demand.GetTotal(object);
        const double size = deployment.catalog[object].size;
        requests += rate;
        bytes += rate * size;
        squares += rate * size * size;
        burstBytes += rate * std::min<double>(size, WireFormat::MAX_BODY);
    }
    QueueModel model;
    if (bytes > 0)
    {
        // By Pollaczek and Khinchine, waiting grows with 1 + variance / mean^2 of the sizes. Beyond
        // a variance of mean^2 it stops growing, because large objects then take turns.
        const double regularity = std::clamp(2 - squares * requests / (bytes * bytes), 0.0, 1.0);
        model.m_sharing = 1 - regularity / 2;
        model.m_burstShare = std::min(burstBytes / bytes, 1.0);
        model.m_overlap = regularity / 2 * (1 - model.m_burstShare);
    }
    return model;
}

} // namespace ns3::coopcache
