gauntlet_part(checker PUBLIC_HEADERS checker)
target_link_libraries(gauntlet_checker PRIVATE GMP::gmpxx ${json})
