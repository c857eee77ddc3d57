#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <new>

namespace paretio::simd {

/// Memory for plain values that grows on demand. Unlike a vector it writes nothing itself, so that pages
/// which are never used are never touched.
template <class T>
class Scratch {
 public:
  /// Keeps the first `kept` values.
  T* reserve(std::size_t size, std::size_t kept = 0) {
    if (size <= capacity_) return data();
    Memory larger(static_cast<T*>(::operator new(kGrowth * size * sizeof(T), kAlignment)));
    if (kept > 0) std::memcpy(larger.get(), data(), kept * sizeof(T));
    memory_ = std::move(larger);
    capacity_ = kGrowth * size;
    return data();
  }
  T* data() const { return memory_.get(); }

 private:
  static constexpr std::size_t kGrowth = 4;
  static constexpr std::align_val_t kAlignment{64};
  struct Release {
    void operator()(T* memory) const { ::operator delete(memory, kAlignment); }
  };
  using Memory = std::unique_ptr<T, Release>;

  Memory memory_;
  std::size_t capacity_ = 0;
};

}  // namespace paretio::simd
