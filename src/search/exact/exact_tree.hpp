// Branch and bound with no floating point at all, for boxes and numbers that doubles cannot hold.
#pragma once

#include "search/searcher.hpp"

namespace paretio {

/// Does what Searcher::search does, on one piece. On an open box it need not end: the listener must limit it.
void search_exactly(const Ground& ground, Batch& batch, const Listener& listener, Watch& watch);

}  // namespace paretio
