#pragma once

#include <string_view>

namespace gauntlet::trace {

// Throws InputError, which says what to do, if the bytes are an archive, a workbook or the like.
void refuse_packed(std::string_view bytes);

}  // namespace gauntlet::trace
