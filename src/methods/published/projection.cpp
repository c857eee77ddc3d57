#include "methods/published/projection.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {

bool is_zero(const Projection::Vector& vector) {
  return std::ranges::all_of(vector, [](const Integer& value) { return value.sign() == 0; });
}

Projection::Projection(std::size_t size, WorkMeter& meter) : meter_(&meter), cells_(size, Vector(size)) {
  for (std::size_t i = 0; i < size; ++i) cells_[i][i] = 1;
}

Projection::Vector Projection::times(const Vector& vector) const {
  meter_->spend(cells_.size() * cells_.size() * (10 + bit_length(determinant_) / 4));
  Vector image;
  image.reserve(cells_.size());
  for (const Vector& row : cells_) image.push_back(dot(row, vector));
  return image;
}

bool Projection::add(const Vector& row) {
  const Vector image = times(row);
  const Integer determinant = dot(image, row);
  if (determinant.sign() == 0) return false;
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      if (cells_[i][j].sign() == 0 && (image[i].sign() == 0 || image[j].sign() == 0)) continue;
      cells_[i][j] = eliminate(cells_[i][j], determinant, image[i], image[j], determinant_);
      cells_[j][i] = cells_[i][j];
    }
  }
  determinant_ = determinant;
  return true;
}

Projection::Vector Projection::of(const Vector& vector) const {
  Vector image = times(vector);
  make_primitive(image);
  return image;
}

Projection::Vector Projection::any_column() const {
  const auto column = std::ranges::find_if_not(cells_, is_zero);
  return column == cells_.end() ? Vector{} : *column;
}

}  // namespace paretio
