// Which column names the rows of a table.
#pragma once

#include <span>
#include <vector>

#include "io/table/table_header.hpp"

namespace paretio {

using RowList = std::span<const SheetRow* const>;

/// Whether the first column has no title and counts the rows, from 0 or from 1.
bool starts_with_index(RowList rows, const std::vector<TableColumn>& columns);

/// The first column where its cells differ, and else the first column of texts that do. A column in use is
/// never the one. With `prefers_text`, such texts also go before a first column of numbers. The result is the
/// number of columns where none can name the rows.
std::size_t default_name_column(RowList rows, const std::vector<TableColumn>& columns, bool prefers_text);

}  // namespace paretio
