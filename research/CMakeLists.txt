gauntlet_part(research)
target_link_libraries(gauntlet_research
  PUBLIC gauntlet::adversaries gauntlet::players gauntlet::formats
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json Boost::headers TBB::tbb)
