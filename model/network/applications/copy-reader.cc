// SPDX-License-Identifier: GPL-2.0-only

#include "copy-reader.h"

#include "model/transfer/wire-format.h"

namespace ns3::coopcache
{

CopyReader::CopyReader(CacheSite site)
    : m_site(std::move(site))
{
    const auto makeQueue = [](std::optional<double> rate, uint64_t piece) {
        return rate ? std::make_unique<ServerOutput>(*rate, piece) : nullptr;
    };
    while (m_servers.size() < m_site.servers)
    {
        m_servers.push_back(
            std::make_shared<Server>(Server{makeQueue(m_site.diskRate, UINT64_MAX),
                                            makeQueue(m_site.serviceRate, WireFormat::MAX_BODY)}));
    }
}

void
CopyReader::Send(const Reading& reading, const AnswerPart& answer, Reply reply)
{
    const std::shared_ptr<Server>& server = m_servers.at(reading.server);
    if (!reading.isFromDisk)
    {
        server->output ? server->output->Send(answer, std::move(reply)) : reply(answer);
        return;
    }
    const Reply onRead = [weak = std::weak_ptr(server),
                          stops = server->stops,
                          wait = ToTime(m_site.diskTimeMs / 1e3),
                          reply = std::move(reply)](const AnswerPart& part) {
        ScheduleCall(wait, [weak, stops, reply, part] {
            if (const auto self = weak.lock(); self && self->stops != stops)
            {
                reply(AnswerPart::Fail(Outcome::STOPPED));
            }
            else if (self)
            {
                self->output ? self->output->Send(part, reply) : reply(part);
            }
        });
    };
    server->disk ? server->disk->Send(answer, onRead) : onRead(answer);
}

void
CopyReader::Stop(uint32_t server)
{
    Server& stopped = *m_servers.at(server);
    ++stopped.stops;
    for (ServerOutput* queue : {stopped.disk.get(), stopped.output.get()})
    {
        if (queue)
        {
            queue->Stop();
        }
    }
}

void
CopyReader::Stop()
{
    for (uint32_t server = 0; server < m_servers.size(); ++server)
    {
        Stop(server);
    }
}

} // namespace ns3::coopcache
