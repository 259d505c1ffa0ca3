gauntlet_part(formats)
target_link_libraries(gauntlet_formats PUBLIC gauntlet::engine
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json Boost::headers ZLIB::ZLIB LibCSV::csv)
