// The nodes that a tree has yet to finish, as a stack. Where memory is short, a waiting node keeps only its
// box.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "search/node_saver.hpp"
#include "search/prepared_problem.hpp"
#include "search/tree/node.hpp"

namespace paretio {

class OpenNodes {
 public:
  OpenNodes(const PreparedProblem& prepared, Simplex& simplex, std::size_t most_bytes)
      : prepared_(prepared), simplex_(simplex), most_bytes_(most_bytes) {}

  std::size_t size() const { return size_; }
  Node& operator[](std::size_t at) { return stack_[at]; }
  Node& top() { return stack_[size_ - 1]; }
  void pop() { --size_; }
  void clear() { size_ = 0; }

  /// The whole problem, with the root's subproblem and relaxation.
  void push_root(const Node& root, std::vector<ZoneId> zones, const Batch& batch);
  /// A node from a checkpoint.
  void push_saved(const Box& box, std::vector<ZoneId> zones, const Batch& batch);
  /// References to other nodes stay valid.
  Node& push_copy(const Node& node);

  /// Puts on top the waiting branch whose parent lay deepest in its zone, as long as memory allows that
  /// order. After a find it is urgent and allows more memory, since the nodes near the top may be
  /// poor ones now.
  void raise_deepest(bool is_urgent);

  /// Gives the node a relaxation to overwrite, unless it has one.
  void provide_relaxation(Node& node);
  /// After a push: where memory is short, the node that now waits gives up its relaxation.
  void limit_memory(Node& waiting);
  /// A node with cuts of its own holds a copy of all rows. Whether there is memory for one more.
  bool has_room_for_rows();

  /// The live zones that some node still has, each once.
  std::vector<ZoneId> zones(const Batch& batch) const;
  void list(const NodeSaver::Visit& visit) const;

 private:
  Node& push();
  /// A node of the whole subproblem, with nothing counted as free yet.
  Node& push_new(std::vector<ZoneId> zones, const Batch& batch);
  static std::size_t count_free(const Node& node);
  bool is_over_limit() const;

  const PreparedProblem& prepared_;
  Simplex& simplex_;
  std::size_t most_bytes_;
  std::size_t root_bytes_ = 0;
  std::deque<Node> stack_;  // Entries from size_ on are kept for their memory.
  std::size_t size_ = 0;
  std::vector<std::unique_ptr<Relaxation>> idle_;
};

}  // namespace paretio
