// A queue that, unlike std::deque, stops allocating once it has grown to its working size.
#pragma once

#include <algorithm>
#include <vector>

namespace glimu::model {

template <typename Element>
class Ring {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  const Element& operator[](std::size_t index) const { return places_[(first_ + index) & mask_]; }
  [[nodiscard]] const Element& front() const { return (*this)[0]; }

  void push_back(const Element& element) {
    if (size_ == places_.size()) grow();
    places_[(first_ + size_++) & mask_] = element;
  }

  void pop_front() {
    first_ = (first_ + 1) & mask_;
    --size_;
  }

  bool operator==(const Ring& other) const {
    std::size_t same = 0;
    while (same < std::min(size_, other.size_) && (*this)[same] == other[same]) ++same;
    return same == size_ && same == other.size_;
  }

 private:
  void grow() {
    std::rotate(places_.begin(), places_.begin() + static_cast<std::ptrdiff_t>(first_),
                places_.end());
    first_ = 0;
    places_.resize(std::max<std::size_t>(2 * size_, 2));
    mask_ = places_.size() - 1;
  }

  std::vector<Element> places_;  // its size is a power of two
  std::size_t mask_ = 0;
  std::size_t first_ = 0;
  std::size_t size_ = 0;
};

}  // namespace glimu::model
