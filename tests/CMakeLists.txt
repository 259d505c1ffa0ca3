add_library(test_support STATIC support/main.cpp support/arbitrary.cpp support/brute_force.cpp)
gauntlet_compile_options(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC gauntlet::api)
# Tests spend their time in the library, so optimising them only slows the build.
target_compile_options(test_support PUBLIC -O0)
if(Catch2_VERSION VERSION_LESS 3)
  target_link_libraries(test_support PUBLIC Catch2::Catch2)
else()
  target_link_libraries(test_support PUBLIC Catch2::Catch2WithMain)
endif()

foreach(folder engine adversaries players formats research)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${folder}_tests ${sources})
  gauntlet_compile_options(${folder}_tests)
  target_link_libraries(${folder}_tests PRIVATE test_support)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endforeach()

# The program as users run it.
find_program(PYTEST NAMES pytest-3 pytest REQUIRED)
foreach(folder checker cli)
  add_test(NAME ${folder}
           COMMAND ${PYTEST} -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set_tests_properties(${folder} PROPERTIES
    ENVIRONMENT "GAUNTLET=$<TARGET_FILE:gauntlet_cli>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
