// Reading and writing models, and writing answers.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"
#include "paretio/options.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// The most bytes that a file may hold, after unzipping.
inline constexpr std::size_t kLargestFile = std::size_t{256} << 20;

struct ReadOptions {
  /// Of a file that is not UTF-8, by a name that iconv knows, such as "windows-1250".
  std::string encoding = {};
  /// Every digit counts as written. Otherwise a computed number such as 0.30000000000000004 means 0.3.
  bool exact = false;
  /// The names of the objectives to keep, in this order. Empty for all.
  std::vector<std::string> objectives = {};
};

/// Reads an LP, MPS, VLP or MathOptFormat file, plain or compressed with gzip or bzip2. Throws ModelError,
/// with the line and column of a syntax error.
Model read(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads the content of such a file. Messages call it `source`.
Model parse(std::string_view text, const std::string& source = "<text>", const ReadOptions& options = {});

/// Reads values for the model's variables, such as "x=1,y=2". docs/checking.md lists the forms.
std::vector<Assignment> parse_point(const Model& model, std::string_view text,
                                    const std::string& source = "<point>");
std::vector<Assignment> read_point(const Model& model, const std::filesystem::path& file);
/// Reads all solutions of an answer in JSON or CSV, or else one point, for Options::start.
std::vector<std::vector<Assignment>> read_points(const Model& model, const std::filesystem::path& file);

/// Adds a constraint such as "co2 <= 5000". It may name variables and objectives, and makes no new variable.
void add_constraint(Model& model, std::string_view text);

/// Checks a certificate from front() against the model, and returns the front that it proves. Throws
/// ModelError with the first line that is wrong. Of the options, only relax, skip_undefined, time_limit, stop
/// and on_progress count. A check that is stopped proves nothing, and is Status::partial.
Result verify(const Model& model, const std::filesystem::path& certificate, const Options& options = {});

/// The .lp text of a random model. The name, such as "mixed-n60-m10-k2-s1", decides every number.
std::string generate(std::string_view name);

struct Encoded {
  std::string bytes;
  std::vector<std::string> warnings;  ///< Of names that had to change.
};

/// The model in the format of a file name's ending, such as "plan.mps.gz". Throws ModelError where that
/// format cannot hold it exactly.
Encoded encode(const Model& model, std::string_view file_name);

enum class Format { table, json, csv, html };

void write(std::ostream& out, const Result& result, Format format = Format::table);
/// The same as Format::html, with how much of each of the model's constraints a solution uses.
void write_report(std::ostream& out, const Result& result, const Model& model);

}  // namespace paretio
