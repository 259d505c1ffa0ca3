gauntlet_part(engine PRIVATE_HEADERS cache descriptor embedded equal_jobs pulses terms text)
target_link_libraries(gauntlet_engine PUBLIC GMP::gmpxx PRIVATE fmt::fmt ${boost})
