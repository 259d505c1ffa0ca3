gauntlet_part(checker)
target_link_libraries(gauntlet_checker PRIVATE GMP::gmpxx nlohmann_json::nlohmann_json)
