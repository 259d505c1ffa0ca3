gauntlet_part(adversaries)
target_link_libraries(gauntlet_adversaries PUBLIC gauntlet::engine)
