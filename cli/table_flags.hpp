// The flags that say how a table is read, and what is asked of it.
#pragma once

#include <CLI/CLI.hpp>

#include "paretio/table.hpp"

namespace paretio::cli {

void add_table_flags(CLI::App& command, TableQuestion& table);

/// Whether a flag was given that only a table takes.
bool has_table_flags(const TableQuestion& table);

}  // namespace paretio::cli
