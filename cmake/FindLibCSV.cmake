include(${CMAKE_CURRENT_LIST_DIR}/PlainLibrary.cmake)
gauntlet_find_plain_library(LibCSV::csv csv.h csv)
