include(${CMAKE_CURRENT_LIST_DIR}/PlainLibrary.cmake)
gauntlet_find_plain_library(Z3::z3 z3++.h z3)
