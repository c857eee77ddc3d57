// What branching on each variable has cost the relaxation so far, for each unit that it was pushed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace paretio {

class Pseudocosts {
 public:
  explicit Pseudocosts(std::size_t variables) : records_(variables) {}

  void note(std::size_t variable, bool up, double rate) {
    for (Record* record : {&records_[variable][up ? 1 : 0], &overall_[up ? 1 : 0]}) {
      record->sum += rate;
      ++record->count;
    }
  }

  /// The mean of all variables counts as one more branch, which serves those that have had none.
  double rate(std::size_t variable, bool up) const {
    const Record& own = records_[variable][up ? 1 : 0];
    const Record& overall = overall_[up ? 1 : 0];
    return (own.sum + overall.sum / (overall.count + 1e-3)) / (own.count + 1);
  }

  /// How many branches it has had, on the side with fewer.
  double count(std::size_t variable) const {
    return std::min(records_[variable][0].count, records_[variable][1].count);
  }

 private:
  struct Record {
    double sum = 0;
    double count = 0;
  };
  std::vector<std::array<Record, 2>> records_;
  std::array<Record, 2> overall_;
};

}  // namespace paretio
