gauntlet_part(engine INSTALLED_HEADERS
  adversary board branches classes clock_board cursor errors foresight game gmp level listener memory_list
  number number_core offer optimum player plugin progression ratio referee review rule score set stop waiting_jobs)
target_link_libraries(gauntlet_engine PUBLIC gauntlet::support GMP::gmpxx PRIVATE fmt::fmt ${boost})
# A unit of their own, which the test of fused multiply-add replaces when it links.
file(GLOB number_sources number/*.cpp)
set_source_files_properties(${number_sources} PROPERTIES UNITY_GROUP number)
