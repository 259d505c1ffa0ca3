cmake_minimum_required(VERSION 3.22)
project(own_adversary LANGUAGES CXX)

# Uses an installed Gauntlet, or with -DGAUNTLET_REPOSITORY=URL builds one.
if(GAUNTLET_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(gauntlet GIT_REPOSITORY ${GAUNTLET_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(gauntlet)
else()
  find_package(gauntlet 0.1 REQUIRED)
endif()

add_executable(own_adversary own_adversary.cpp)
target_link_libraries(own_adversary PRIVATE gauntlet::gauntlet)
