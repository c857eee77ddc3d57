#include "cluster/remote_task.hpp"

#include "store/codec.hpp"

namespace paretio {

std::string RemoteTask::encode() const {
  return Encoder()(milliseconds, std::uint64_t{query.objectives}, query.all, query.preferred_front, start,
                   static_cast<std::uint64_t>(mode.highs), mode.trusts_highs, mode.proof_follows,
                   static_cast<std::uint64_t>(trees))
      .take();
}

RemoteTask RemoteTask::decode(std::string_view bytes) {
  RemoteTask task;
  std::uint64_t objectives = 0;
  std::uint64_t highs = 0;
  std::uint64_t trees = 0;
  Decoder(bytes).whole(task.milliseconds, objectives, task.query.all, task.query.preferred_front, task.start,
                       highs, task.mode.trusts_highs, task.mode.proof_follows, trees);
  task.trees = static_cast<Trees>(trees);
  task.query.objectives = objectives;
  task.mode.highs = static_cast<SearchMode::Highs>(highs);
  return task;
}

std::string RemoteReply::encode() const {
  return Encoder()(outcome, nodes, pivots, exact_solves, took_highs_word).take();
}

RemoteReply RemoteReply::decode(std::string_view bytes) {
  RemoteReply reply;
  Decoder(bytes).whole(reply.outcome, reply.nodes, reply.pivots, reply.exact_solves, reply.took_highs_word);
  return reply;
}

}  // namespace paretio
