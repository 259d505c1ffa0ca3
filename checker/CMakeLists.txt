gauntlet_part(checker PRIVATE_HEADERS field game instance strategy.*)
target_link_libraries(gauntlet_checker PRIVATE GMP::gmpxx ${json})
