gauntlet_part(api)
target_link_libraries(gauntlet_api
  PUBLIC gauntlet::research gauntlet::checker
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
