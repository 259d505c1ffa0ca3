gauntlet_part(adversaries PUBLIC_HEADERS doubling fpz woeginger)
target_link_libraries(gauntlet_adversaries PUBLIC gauntlet::engine)
