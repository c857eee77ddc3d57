#include "io/report/redaction.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "io/text/text.hpp"

namespace paretio {
namespace {

constexpr auto kComparisons = std::to_array<std::string_view>({"<", ">", "=", "≤", "≥"});

bool is_beside_comparison(std::string_view before, std::string_view after) {
  before = before.substr(0, before.find_last_not_of(" -") + 1);
  after = trim(after);
  return std::ranges::any_of(
      kComparisons, [&](std::string_view sign) { return before.ends_with(sign) || after.starts_with(sign); });
}

}  // namespace

std::string without_coefficients(std::string_view name, const std::optional<Rational>& lower,
                                 const std::optional<Rational>& upper) {
  const auto is_in_name = [&](std::string_view sign) { return name.find(sign) != std::string_view::npos; };
  if (std::ranges::none_of(kComparisons, is_in_name)) return std::string(name);
  const auto is_limit = [&](std::string_view number) {
    return (lower && readable(abs(*lower)) == number) || (upper && readable(abs(*upper)) == number);
  };
  std::string text;
  bool is_in_word = false;  // The 2 of "co2" is no number.
  for (std::size_t at = 0; at < name.size();) {
    if (const std::size_t length = is_in_word ? 0 : decimal_length(name.substr(at)); length > 0) {
      const std::string_view number = name.substr(at, length);
      text += is_limit(number) && is_beside_comparison(name.substr(0, at), name.substr(at + length)) ? number
                                                                                                     : "…";
      at += length;
      continue;
    }
    const auto [code, length] = first_character(name.substr(at));
    is_in_word = is_letter(code) || code == '_' || (is_in_word && is_digit(name[at]));
    text += name.substr(at, length);
    at += length;
  }
  return text;
}

Result redacted(Result result) {
  const std::string file = std::filesystem::path(result.source).filename().string();
  for (std::string& warning : result.warnings) {
    const std::size_t at = warning.find(result.source);
    if (at != std::string::npos) warning.replace(at, result.source.size(), file);
    warning = without_coefficients(warning);
  }
  result.source = result.source.starts_with('<') ? "" : file;
  if (std::optional<Conflict>& conflict = result.conflict) {
    for (std::size_t i = 0; i < conflict->rows.size(); ++i) {
      conflict->rows[i] = without_coefficients(conflict->rows[i]);
      if (i < conflict->statements.size()) conflict->statements[i] = conflict->rows[i];
    }
  }
  return result;
}

}  // namespace paretio
