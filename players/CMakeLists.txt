gauntlet_part(players PUBLIC_HEADERS
  mixture phases ran ran_c ran_d ran_j ran_m recipe rounding threshold two_branches)
target_link_libraries(gauntlet_players PUBLIC gauntlet::engine PRIVATE fmt::fmt ${CMAKE_DL_LIBS})
# Plug-ins call back into the program that loads them.
target_link_options(gauntlet_players INTERFACE -rdynamic)

get_target_property(engine_headers gauntlet_engine GAUNTLET_HEADERS)
get_target_property(player_headers gauntlet_players GAUNTLET_HEADERS)
gauntlet_embed(players embedded_headers ${engine_headers} ${player_headers})
gauntlet_embed(players embedded_python python/gauntlet/strategy.py python/gauntlet/_host.py)
