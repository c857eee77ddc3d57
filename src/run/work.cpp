#include "run/work.hpp"

namespace paretio {
namespace {

std::uint64_t& operations_of_this_thread() {
  thread_local std::uint64_t operations = 0;
  return operations;
}

}  // namespace

void count_work(std::uint64_t operations) { operations_of_this_thread() += operations; }

WorkClock::WorkClock() : count_(&operations_of_this_thread()), start_(*count_) {}

double WorkClock::seconds() const { return kSecondsPerOperation * static_cast<double>(*count_ - start_); }

bool WorkClock::belongs_to_this_thread() const { return count_ == &operations_of_this_thread(); }

}  // namespace paretio
