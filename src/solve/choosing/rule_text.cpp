#include "solve/choosing/rule_text.hpp"

#include <fmt/format.h>

#include "model/printable.hpp"
#include "paretio/error.hpp"

namespace paretio {
namespace {

std::string_view stripped(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

bool is_quote(char letter) { return letter == '"' || letter == '\''; }

std::string name_in(std::string_view text) {
  text = stripped(text);
  const bool is_quoted = text.size() > 1 && is_quote(text.front()) && text.back() == text.front();
  return std::string(is_quoted ? text.substr(1, text.size() - 2) : text);
}

std::vector<std::string_view> entries_of(std::string_view text, std::string_view option) {
  std::vector<std::string_view> entries;
  for (bool has_more = true; has_more;) {
    text = stripped(text);
    std::size_t end = !text.empty() && is_quote(text[0]) ? text.find(text[0], 1) + 1 : 0;
    for (int depth = 0; end < text.size() && (text[end] != ',' || depth > 0); ++end)
      depth += text[end] == '(' || text[end] == '[' ? 1 : text[end] == ')' || text[end] == ']' ? -1 : 0;
    if (end == 0)
      throw ModelError(fmt::format("{} has an empty entry, where an objective's name should be", option));
    entries.push_back(stripped(text.substr(0, end)));
    has_more = end < text.size();
    text.remove_prefix(has_more ? end + 1 : end);
  }
  return entries;
}

void parse_pairs(std::string_view text, std::string_view option, bool takes_shares,
                 const std::function<bool(std::string, Tolerance)>& add) {
  for (const std::string_view entry : entries_of(text, option)) {
    const std::size_t sign = entry.rfind('=');
    const std::optional<Tolerance> value =
        sign == std::string_view::npos ? std::nullopt : parse_amount(entry.substr(sign + 1));
    if (!value || (value->is_share && !takes_shares)) {
      throw ModelError(
          printable(fmt::format("{} takes entries such as {}, with a decimal point, but one is '{:.100}'",
                                option, takes_shares ? "cost=2% or cost=500" : "cost=0.5", entry)));
    }
    const std::string name = name_in(entry.substr(0, sign));
    if (!add(name, *value)) throw ModelError(printable(fmt::format("{} names '{}' twice", option, name)));
  }
}

}  // namespace

std::optional<Tolerance> parse_amount(std::string_view text) {
  text = stripped(text);
  const bool is_share = text.ends_with('%');
  try {
    return Tolerance{
        Rational::parse(stripped(text.substr(0, text.size() - (is_share ? 1 : 0)))) / (is_share ? 100 : 1),
        is_share};
  } catch (const ModelError&) {
    return std::nullopt;
  }
}

void parse_list(std::string_view text, std::string_view option, std::vector<std::string>& names) {
  for (const std::string_view entry : entries_of(text, option)) names.push_back(name_in(entry));
}

void parse_list(std::string_view text, std::string_view option, std::map<std::string, Rational>& values) {
  parse_pairs(text, option, false, [&](std::string name, Tolerance value) {
    return values.emplace(std::move(name), std::move(value.amount)).second;
  });
}

void parse_list(std::string_view text, std::string_view option, std::map<std::string, Tolerance>& amounts) {
  parse_pairs(text, option, true, [&](std::string name, Tolerance value) {
    return amounts.emplace(std::move(name), std::move(value)).second;
  });
}

}  // namespace paretio
