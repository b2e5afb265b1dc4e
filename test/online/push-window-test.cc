// SPDX-License-Identifier: GPL-2.0-only

#include "model/online/forecast/mixture.h"
#include "model/online/forecast/request-counts.h"
#include "model/online/push-window.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

#include <complex>

namespace ns3::coopcache
{

namespace
{

COOP_TEST("push-window", AWindowOpensEveryDay)
{
    const PushWindow night("22:30-05:00", 3600); // the run starts at 01:00
    COOP_EQUAL(night.GetOpening(0), 0);
    COOP_EQUAL(night.GetClosing(0), 4 * 3600);
    COOP_EQUAL(night.GetOpening(4 * 3600), 21.5 * 3600);
    COOP_EQUAL(night.GetClosing(22 * 3600), 28 * 3600);
    for (const char* text : {"2-6", "02:00", "25:00-06:00", "02:60-06:00", "02:00-02:00"})
    {
        COOP_REFUSES(PushWindow(text), "is not a span of the day");
    }
}

} // namespace

} // namespace ns3::coopcache
