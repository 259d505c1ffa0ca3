gauntlet_part(checker PRIVATE_HEADERS document field fraction game instance strategy.*)
target_link_libraries(gauntlet_checker PRIVATE GMP::gmpxx ${json})
