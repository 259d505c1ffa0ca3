gauntlet_part(engine)
target_link_libraries(gauntlet_engine PUBLIC GMP::gmpxx PRIVATE fmt::fmt Boost::headers)
