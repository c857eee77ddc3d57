// Whether "a-b" in an .lp file is one name, as Gurobi writes it, or a difference, as people type it.
// docs/model-file.md lists the rules.
#pragma once

#include <string>
#include <string_view>

#include "io/text/name_index.hpp"
#include "paretio/model.hpp"

namespace paretio {

class HyphenatedWords {
 public:
  /// Goes through the whole text once.
  HyphenatedWords(std::string_view text, std::string source, bool is_by_gurobi);

  /// The same for each place where the word stands. Throws ModelError where the file does not settle it.
  bool is_name(std::string_view word, Place place) const;

 private:
  std::string source_;
  bool is_by_gurobi_;
  bool has_declared_ = false;
  NameIndex alone_;  // The variables without a hyphen.
  NameIndex declared_;
  NameIndex tight_;  // The words that touch a number or an operator somewhere, as in "2a-b" and "a-b<=1".
};

}  // namespace paretio
