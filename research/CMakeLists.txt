gauntlet_part(research PRIVATE_HEADERS proof/explorer proof/witness search/.* solver/.*
  tournament/folder tournament/report)
target_link_libraries(gauntlet_research
  PUBLIC gauntlet::adversaries gauntlet::players gauntlet::formats
  PRIVATE fmt::fmt ${json} ${boost} TBB::tbb Z3::z3)
