add_executable(bench_offers offers.cpp baselines.cpp)
gauntlet_compile_options(bench_offers)
target_link_libraries(bench_offers PRIVATE gauntlet::api benchmark::benchmark fmt::fmt)
target_compile_definitions(bench_offers PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
