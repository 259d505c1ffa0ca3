add_library(test_support STATIC support/main.cpp support/arbitrary.cpp
            support/arbitrary_adversary.cpp support/brute_force.cpp)
gauntlet_compile_options(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC gauntlet::api)
# Tests spend their time in the library, so optimising them only slows the build.
target_compile_options(test_support PRIVATE -O0)
if(Catch2_VERSION VERSION_LESS 3)
  target_link_libraries(test_support PUBLIC Catch2::Catch2)
else()
  target_link_libraries(test_support PUBLIC Catch2::Catch2WithMain)
endif()

# Adds the test NAME, which runs COMMAND with the QUICK arguments. If one of the SOURCES has the
# MARK of a slow test, it adds NAME/slow too, with the SLOW arguments.
function(add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "MARK" "COMMAND;QUICK;SLOW;SOURCES;ENVIRONMENT")
  set(names ${name})
  add_test(NAME ${name} COMMAND ${arg_COMMAND} ${arg_QUICK})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${arg_SOURCES})
  foreach(source ${arg_SOURCES})
    file(READ ${source} text)
    if(text MATCHES "${arg_MARK}")
      add_test(NAME ${name}/slow COMMAND ${arg_COMMAND} ${arg_SLOW})
      set_tests_properties(${name}/slow PROPERTIES LABELS slow)
      list(APPEND names ${name}/slow)
      break()
    endif()
  endforeach()
  set_tests_properties(${names} PROPERTIES TIMEOUT 2400 ENVIRONMENT "${arg_ENVIRONMENT}")
endfunction()

foreach(folder engine math adversaries players formats research api)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${folder}_tests ${sources})
  gauntlet_compile_options(${folder}_tests)
  gauntlet_compile_together(${folder}_tests)
  target_compile_options(${folder}_tests PRIVATE -O0)
  target_link_libraries(${folder}_tests PRIVATE test_support)
  # Catch2 2 runs the hidden tests too if it is only told what to leave out.
  add_tests(${folder} COMMAND ${folder}_tests QUICK "~[slow]~[.]" SLOW "[slow]"
            SOURCES ${sources} MARK "\\[slow\\]")
endforeach()

set_source_files_properties(research/solver_test.cpp PROPERTIES
  COMPILE_DEFINITIONS SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
set_source_files_properties(research/parts_test.cpp PROPERTIES
  COMPILE_DEFINITIONS STRATEGIES="${CMAKE_CURRENT_SOURCE_DIR}/strategies")

# The program as users run it.
find_program(PYTEST NAMES pytest-3 pytest REQUIRED)
set(environment GAUNTLET=$<TARGET_FILE:gauntlet_cli> PYTHONDONTWRITEBYTECODE=1
                PYTHONPATH=${PROJECT_BINARY_DIR}/python)
file(GLOB files CONFIGURE_DEPENDS */test_*.py)
foreach(file ${files})
  string(REGEX REPLACE ".*/(.*)/test_(.*)\\.py" "\\1/\\2" name ${file})
  if(name MATCHES "^python/" AND NOT GAUNTLET_PYTHON)
    continue()
  endif()
  set(run COMMAND ${PYTEST} -q -rs -p no:cacheprovider ${file} ENVIRONMENT ${environment})
  if(name MATCHES "^slow/")
    add_tests(${name} ${run})
    set_tests_properties(${name} PROPERTIES LABELS slow)
  else()
    add_tests(${name} ${run} QUICK -m "not slow" SLOW -m slow SOURCES ${file} MARK "mark\\.slow")
  endif()
endforeach()

# The longest go first, so that no core waits for them at the end.
set_tests_properties(slow/packaging slow/proofs slow/coq PROPERTIES COST 100)

# The examples are compiled here too, so that warnings and the linter reach them.
add_library(examples OBJECT ../examples/cpp/cautious.cpp ../examples/cpp/stubborn.cpp
                            ../examples/cpp/echo.cpp ../examples/library/own_adversary.cpp)
gauntlet_compile_options(examples)
target_link_libraries(examples PRIVATE gauntlet::gauntlet)

if(GAUNTLET_FUZZ)
  add_executable(fuzz_readers fuzz/readers.cpp)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz_readers OBJECT fuzz/readers.cpp)
endif()
gauntlet_compile_options(fuzz_readers)
target_link_libraries(fuzz_readers PRIVATE gauntlet::api)

add_executable(unwinding project/unwinding.cpp)
gauntlet_compile_options(unwinding)
add_test(NAME project/unwinding COMMAND unwinding)

# Fused multiply-add changes the estimates of numbers, and must change no comparison. So the tests
# of numbers run once more, with it on where it is otherwise off, and off where it is on.
include(CheckCXXSourceRuns)
check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"fma\"); }" HAS_OPTIONAL_FMA)
if(NOT GAUNTLET_FUZZ)
  file(GLOB sources ../engine/number/*.cpp engine/number_test.cpp)
  add_executable(fma_tests ${sources})
  gauntlet_compile_options(fma_tests)
  target_link_libraries(fma_tests PRIVATE test_support fmt::fmt)
  target_compile_options(fma_tests PRIVATE
    "$<IF:$<BOOL:${HAS_OPTIONAL_FMA}>,-mfma;-ffp-contract=fast,-ffp-contract=off>")
  add_test(NAME fma COMMAND fma_tests)
endif()
