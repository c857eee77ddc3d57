// The signs and codes of currencies, in the text of a cell and in its number format.
#pragma once

#include <string>
#include <string_view>

#include "io/workbook/number_format.hpp"

namespace paretio {

// Each gives the currency's code where the spelling has only one, as "EUR" for "€", and else the spelling.
// The result is empty for no currency.

/// The whole word must be a currency.
std::string currency_named(std::string_view word);
/// The first one in a text such as "cost (k€)".
std::string currency_in(std::string_view text);
/// A sign that several currencies share keeps the format's language, as in "kr-41D".
std::string currency_of(const NumberFormat& format);

/// A sign without a language agrees with the same sign in any language.
bool is_same_currency(std::string_view one, std::string_view other);

}  // namespace paretio
