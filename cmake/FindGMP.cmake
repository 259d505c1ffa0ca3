include(${CMAKE_CURRENT_LIST_DIR}/PlainLibrary.cmake)
gauntlet_find_plain_library(GMP::gmpxx gmpxx.h gmpxx gmp)
