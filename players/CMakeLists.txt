gauntlet_part(players INSTALLED_HEADERS
  isolation mixture notches phases ran ran_c ran_d ran_j ran_m recipe rounding
  shifted threshold two_branches)
target_link_libraries(gauntlet_players PUBLIC gauntlet::engine gauntlet::hosts PRIVATE fmt::fmt)
# Beside the players' other code, the flattened loops would swallow that too, and lose their registers.
set_source_files_properties(catalog.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
