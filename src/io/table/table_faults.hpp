// All that is wrong with a table, so that one refusal can tell it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "paretio/error.hpp"
#include "paretio/model.hpp"

namespace paretio {

class TableFaults {
 public:
  explicit TableFaults(std::string source) : source_(std::move(source)) {}

  /// The remedy is a sentence that stands once below the faults. Where there are too many to list, those
  /// with a remedy give way, since one flag settles them all.
  void add(Place place, const std::string& cause, const std::string& remedy = {});
  void add_remedy(const std::string& remedy) { remedies_.insert(remedy); }

  bool empty() const { return count_ == 0; }
  /// One line for each fault, up to twenty, and for each remedy.
  ModelError error() const;

 private:
  struct Fault {
    Place place;
    std::string cause;
  };

  std::string source_;
  std::vector<Fault> faults_;
  std::vector<Fault> with_remedy_;
  std::set<std::string> remedies_;
  std::size_t count_ = 0;
};

/// Such as "'a', 'b' and 3 more".
std::string quoted_list(const std::vector<std::string>& texts);

}  // namespace paretio
