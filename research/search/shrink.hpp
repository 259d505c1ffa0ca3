// Makes an instance fit to print: first few intervals, then short numbers.
#pragma once

#include <gauntlet/research/search/judge.hpp>

namespace gauntlet::searching {

// Sets `result` to ever smaller trials whose ratio is below the front's best by at most the share
// `sliver` of it. So `result` is sound whenever the judge throws.
void shrink(const Front& front, const Number& sliver, Judge& judge, Found& result);

}  // namespace gauntlet::searching
