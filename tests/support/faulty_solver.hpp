// A solver that wraps HiGHS, and goes wrong in every way that one can.
#pragma once

#include "search/settings.hpp"

namespace oracle {

/// Each solver gets another seed.
paretio::Switches faulty_solver();
/// One that holds every zone to be empty, once it has answered so many queries honestly.
paretio::Switches lazy_solver(int honest_queries);

}  // namespace oracle
