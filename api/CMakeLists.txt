gauntlet_part(api PRIVATE_HEADERS size_guard suitability tournament_task)
target_link_libraries(gauntlet_api
  PUBLIC gauntlet::research gauntlet::checker
  PRIVATE fmt::fmt ${json} TBB::tbb)

# What users link.
add_library(gauntlet::gauntlet ALIAS gauntlet_api)
set_target_properties(gauntlet_api PROPERTIES EXPORT_NAME gauntlet)
