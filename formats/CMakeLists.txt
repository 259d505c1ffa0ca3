gauntlet_part(formats PRIVATE_HEADERS json table trace/.*)
target_link_libraries(gauntlet_formats PUBLIC gauntlet::engine
  PRIVATE fmt::fmt ${json} ${boost} ZLIB::ZLIB LibCSV::csv)
