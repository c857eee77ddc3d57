// One more constraint on any model, as --subject-to gives it.
#include <fmt/format.h>

#include "io/lp/lp_expression.hpp"
#include "io/table/table_names.hpp"
#include "io/text/text.hpp"
#include "model/extrema.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

class ConstraintReader : Scope {
 public:
  ConstraintReader(Model& model, const std::string& text)
      : model_(model), extrema_(model.extrema), lexer_(text, fmt::format("\"{}\"", text), own_name()) {
    lexer_.digits().shorten_for(model);
    for (const Variable& variable : model.variables) spellings_.emplace_back(variable.name);
    for (const Objective& objective : model.objectives) spellings_.emplace_back(objective.name);
    for (const Objective& preference : model.preferences) spellings_.emplace_back(preference.name);
    for (std::size_t at = 0; at < spellings_.size(); ++at) names_.add(std::string(spellings_[at]), at);
  }

  Constraint read() {
    Constraint row = read_comparison(lexer_, *this);
    if (lexer_.peek().kind != Token::Kind::end)
      throw lexer_.expected("the end; give each constraint on its own");
    if (!uses_name_) throw lexer_.error({}, "this names no variable and no objective");
    row.function = spelled_out(row.function);
    for (Extremum& extremum : std::span(extrema_).subspan(model_.extrema.size())) {
      extremum.place = {};
      for (Affine& part : extremum.parts) {
        Ratio own = spelled_out({part});
        if (!is_affine(own)) throw lexer_.error({}, kRatioInExtremum);
        part = std::move(own.numerator);
      }
    }
    model_.extrema = std::move(extrema_);
    return row;
  }

 private:
  std::function<std::size_t(std::string_view)> own_name() const {
    return [this](std::string_view rest) { return names_.length_at_start(rest); };
  }

  /// The objectives and the preferences are counted after the variables.
  Ratio spelled_out(const Ratio& function) const {
    std::optional<Ratio> result = substituted(function, [&](std::size_t j) {
      const bool is_objective = j >= model_.variables.size() && !is_extremum(j);
      return is_objective ? criterion_at(model_, j - model_.variables.size()).function : Ratio{{{{j, 1}}}};
    });
    if (!result) throw lexer_.error({}, kNoSingleRatio);
    return std::move(*result);
  }

  std::size_t variable(const Token& name) override {
    const std::vector<std::size_t> found = names_.find(name.text);
    if (found.empty() && is_call_without_blanks(name.text))
      return read_call(name.text, {}, *this, own_name(), model_);
    // In a model, the letter case tells names apart.
    if (found.empty() || name.text.find(spellings_[found[0]]) == std::string_view::npos) {
      throw lexer_.error({}, fmt::format("the model has no variable and no objective '{:.100}'{}", name.text,
                                         nearest_remark(name.text, spellings_)));
    }
    if (found.size() > 1 && found[1] >= model_.variables.size() &&
        !is_just_variable(criterion_at(model_, found[1] - model_.variables.size()).function, found[0])) {
      throw lexer_.error({},
                         fmt::format("'{}' names both a variable and an objective that is something else; "
                                     "rename one of them in the model",
                                     name.text));
    }
    uses_name_ = true;
    return found[0];
  }
  bool at_heading() override { return false; }
  std::vector<Extremum>* extrema() override { return &extrema_; }

  Model& model_;
  std::vector<Extremum> extrema_;
  std::vector<std::string_view> spellings_;
  TableNames names_;
  Lexer lexer_;
  bool uses_name_ = false;
};

}  // namespace

void add_constraint(Model& model, std::string_view text) {
  validate(model);
  const std::string plain = squeezed(with_plain_signs(std::string(text)));
  model.constraints.push_back(ConstraintReader(model, plain).read());
  model.constraints.back().name = plain;
}

}  // namespace paretio
