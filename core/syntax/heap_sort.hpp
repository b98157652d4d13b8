#pragma once

#include <algorithm>
#include <functional>

namespace trios {

// For a sort that takes little of the time. Each use of std::sort adds several times as much to the download.
template <class Iterator, class Less = std::less<>>
void heapSort(Iterator first, Iterator last, Less less = {}) {
  std::make_heap(first, last, less);
  std::sort_heap(first, last, less);
}

}  // namespace trios
