#include "channels/channel_table.hpp"

#include <array>
#include <stdexcept>
#include <string>

#include "channels/binary_symmetric_channel.hpp"
#include "channels/erasure_channel.hpp"
#include "channels/gaussian_channel.hpp"
#include "channels/laplace_channel.hpp"

namespace errorfloor {
namespace {

struct ChannelRow {
  Channel channel;
  std::string_view name;
  std::unique_ptr<ChannelModel> (*make)(const Graph&);
};

template <class Model>
std::unique_ptr<ChannelModel> make(const Graph& graph) {
  return std::make_unique<Model>(graph);
}

constexpr std::array kChannels{
    ChannelRow{Channel::awgn, "awgn", make<GaussianChannel>},
    ChannelRow{Channel::bsc, "bsc", make<BinarySymmetricChannel>},
    ChannelRow{Channel::laplace, "laplace", make<LaplaceChannel>},
    ChannelRow{Channel::bec, "bec", make<ErasureChannel>},
};

}  // namespace

std::unique_ptr<ChannelModel> make_channel_model(const Graph& graph, Channel channel) {
  for (const ChannelRow& row : kChannels) {
    if (row.channel == channel) return row.make(graph);
  }
  throw std::invalid_argument("unknown channel");
}

Channel channel_named(std::string_view name) {
  std::string choices;
  for (const ChannelRow& row : kChannels) {
    if (row.name == name) return row.channel;
    if (!choices.empty()) choices += &row == &kChannels.back() ? " or " : ", ";
    choices += row.name;
  }
  throw std::invalid_argument("unknown channel '" + std::string(name) + "': choose " + choices);
}

}  // namespace errorfloor
