gauntlet_part(players)
target_link_libraries(gauntlet_players PUBLIC gauntlet::engine PRIVATE fmt::fmt)
