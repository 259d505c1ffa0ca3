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

set_source_files_properties(research/solver_test.cpp PROPERTIES
  COMPILE_DEFINITIONS SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")

# The program as users run it.
find_program(PYTEST NAMES pytest-3 pytest REQUIRED)
function(add_pytest name path)
  add_test(NAME ${name} COMMAND ${PYTEST} -q -rs -p no:cacheprovider ${path})
  set_tests_properties(${name} PROPERTIES TIMEOUT 2400
    ENVIRONMENT "GAUNTLET=$<TARGET_FILE:gauntlet_cli>;PYTHONDONTWRITEBYTECODE=1;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endfunction()

file(GLOB files CONFIGURE_DEPENDS */test_*.py)
foreach(file ${files})
  string(REGEX REPLACE ".*/(.*)/test_(.*)\\.py" "\\1/\\2" name ${file})
  if(name MATCHES "^python/" AND NOT GAUNTLET_PYTHON)
    continue()
  endif()
  add_pytest(${name} ${file})
  if(name MATCHES "^slow/")
    set_tests_properties(${name} PROPERTIES LABELS slow)
  endif()
endforeach()

# The examples are compiled here too, so that warnings and the linter reach them.
add_library(examples OBJECT ../examples/cpp/cautious.cpp ../examples/library/own_adversary.cpp)
gauntlet_compile_options(examples)
target_link_libraries(examples PRIVATE gauntlet::gauntlet)
