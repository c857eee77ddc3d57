// The public entry points, and the choice of a reader or a writer.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/answer/writers.hpp"
#include "io/lp/lp_keywords.hpp"
#include "io/report/html_writer.hpp"
#include "io/text/compression.hpp"
#include "io/text/model_formats.hpp"
#include "io/text/text.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {

namespace {

/// In the order of the writers.
enum class Kind { lp, mps, vlp, mof };

std::optional<Kind> kind_by_ending(std::string_view name) {
  const std::string plain = uncompressed_name(name);
  if (plain.ends_with(".lp")) return Kind::lp;
  if (plain.ends_with(".mps") || plain.ends_with(".mop")) return Kind::mps;
  if (plain.ends_with(".vlp")) return Kind::vlp;
  if (plain.ends_with(".mof.json") || plain.ends_with(".mof")) return Kind::mof;
  return std::nullopt;
}

/// No LP file starts as the other formats do.
std::optional<Kind> kind_by_content(std::string_view text) {
  constexpr std::size_t kLongestHead = 1 << 16;
  const std::string head = with_plain_signs(std::string(text.substr(0, kLongestHead)));
  if (trim(head).starts_with('{')) return Kind::mof;
  if (looks_like_vlp(head)) return Kind::vlp;
  if (looks_like_mps(head)) return Kind::mps;
  Lexer lexer(head, {});
  return keyword_at(lexer) ? std::optional(Kind::lp) : std::nullopt;
}

void pick_objectives(const std::vector<std::string>& picks, Model& model) {
  std::vector<std::string_view> names;
  names.reserve(model.objectives.size());
  for (const Objective& objective : model.objectives) names.emplace_back(objective.name);
  std::vector<Objective> objectives;
  std::vector<Rank> ranks;
  for (const std::string& pick : picks) {
    const auto at = static_cast<std::size_t>(std::ranges::find(names, pick) - names.begin());
    const auto refusal = [&](std::string_view fault) {
      return error_at(model.source, {}, fmt::format("--objectives names '{:.100}'{}", pick, fault));
    };
    if (at == names.size())
      throw refusal(", which is no objective of the model" + nearest_remark(pick, names));
    if (std::ranges::count(picks, pick) > 1) throw refusal(" twice");
    if (std::ranges::count(names, pick) > 1)
      throw refusal(", which several objectives are called; rename one");
    objectives.push_back(model.objectives[at]);
    if (!model.ranks.empty()) ranks.push_back(at < model.ranks.size() ? model.ranks[at] : Rank());
  }
  model.objectives = std::move(objectives);
  model.ranks = std::move(ranks);
}

}  // namespace

Model parse(std::string_view text, const std::string& source, const ReadOptions& options) {
  Model model;
  model.source = source;
  model.encoding = options.encoding;
  model.exact = options.exact;
  std::string decoded = decode(text, source, options.encoding);
  switch (kind_by_content(decoded).value_or(kind_by_ending(source).value_or(Kind::lp))) {
    case Kind::lp:
      read_lp(decoded, model);
      break;
    case Kind::mps:
      read_mps(with_plain_signs(std::move(decoded)), !options.objectives.empty(), model);
      break;
    case Kind::vlp:
      read_vlp(with_plain_signs(std::move(decoded)), model);
      break;
    case Kind::mof:
      read_mof(decoded, model);
  }
  if (!options.objectives.empty()) pick_objectives(options.objectives, model);
  return model;
}

Encoded encode(const Model& model, std::string_view file_name) {
  constexpr auto kWriters = std::to_array<std::pair<const char*, void (*)(Draft&)>>(
      {{"LP", write_lp}, {"MPS", write_mps}, {"VLP", write_vlp}, {"MathOptFormat", write_mof}});
  const std::optional<Kind> kind = kind_by_ending(file_name);
  if (!kind)
    throw error_at(std::string(file_name), {},
                   "this ending names no format of a model; use .lp, .mps, .mop, .vlp or .mof.json, each "
                   "also with .gz or .bz2");
  const auto [name, writer] = kWriters.at(static_cast<std::size_t>(*kind));
  Draft draft(model, name);
  writer(draft);
  if (lower_case(file_name).ends_with(".gz")) draft.file.bytes = gzip(draft.file.bytes);
  if (lower_case(file_name).ends_with(".bz2")) draft.file.bytes = bzip2(draft.file.bytes);
  return std::move(draft.file);
}

Model read(const std::filesystem::path& file, const ReadOptions& options) {
  return parse(read_bytes(file), file.string(), options);
}

void write(std::ostream& out, const Result& result, Format format) {
  switch (format) {
    case Format::table:
      return write_table(out, result);
    case Format::json:
      return write_json(out, result);
    case Format::csv:
      return write_csv(out, result);
    case Format::html:
      return write_html(out, result);
  }
}

void write_report(std::ostream& out, const Result& result, const Model& model) {
  write_html(out, result, &model);
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::complete:
      return "complete";
    case Status::partial:
      return "partial";
    case Status::infeasible:
      return "infeasible";
    case Status::unbounded:
      return "unbounded";
    case Status::approximate:
      return "approximate";
    case Status::unproved:
      return "unproved";
  }
  return "";
}

}  // namespace paretio
