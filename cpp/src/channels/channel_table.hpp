#pragma once

#include <memory>

#include "channels/channel_model.hpp"
#include "errorfloor/channel.hpp"

namespace errorfloor {

/// Throws std::invalid_argument for a value that is no channel.
std::unique_ptr<ChannelModel> make_channel_model(const Graph& graph, Channel channel);

}  // namespace errorfloor
