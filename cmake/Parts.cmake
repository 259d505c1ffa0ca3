# Our own warnings and code generation, which users of the library do not inherit.
function(gauntlet_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -fno-semantic-interposition $<$<BOOL:${GAUNTLET_WERROR}>:-Werror>)
  # GCC 12 raises these falsely inside std::string and std::optional (bugs 105329 and 80635).
  target_compile_options(${target} PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
  # GCC 13 and 14 take every reference that a function returns for one into its temporary arguments.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
  # With this pass, GCC 12 overlooks what a [[noreturn]] function does to its arguments before it
  # throws, and so releases a shared pointer twice in research/search/.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
    target_compile_options(${target} PRIVATE -fno-ipa-modref)
  endif()
endfunction()

# No game, search or check spends its time in these, so they are optimised only where that is quick.
set(cold_code
  adversaries api api/adversaries api/person api/tune cli formats formats/picture formats/story hosts
  research research/proof research/ratio/trace research/ratio/witness research/reproduce
  research/symbolic research/tournament research/tuning
  formats/trace/schema formats/trace/schema.cpp formats/trace/cells/shapes.cpp
  formats/trace/text/packed.cpp
  research/ratio/certificate.cpp research/ratio/certifier.cpp research/ratio/findings.cpp
  research/ratio/narrowing.cpp research/ratio/potential/coarsen.cpp
  research/ratio/potential/proof_table.cpp research/ratio/potential/proof_text.cpp
  research/ratio/potential/settings.cpp research/ratio/potential/situation.cpp
  research/search/driver.cpp research/search/growth.cpp research/search/opening.cpp
  research/search/shrink.cpp research/search/workers.cpp
  research/solver/cache.cpp research/solver/strategy.cpp)

# Compiles the target's cold sources as one unit and the others as another, so that each header is
# read and each template instantiated once for all of them. A name that is private to a file must
# then be unique in its target. A source with properties of its own is still compiled alone.
function(gauntlet_compile_together target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${GAUNTLET_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE file)
    cmake_path(GET file PARENT_PATH folder)
    if(folder IN_LIST cold_code OR file IN_LIST cold_code)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP cold)
    else()
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP hot)
    endif()
  endforeach()
  # On the file that CMake generates, since a source with options would leave its group.
  set_source_files_properties(
    ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_cold_cxx.cxx
    PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
endfunction()

# Makes the current folder the library gauntlet::NAME, from all its sources. Its headers are
# <gauntlet/NAME/...>, through a link that only targets which depend on it can see. So a folder
# cannot include what it may not use. Only the headers named after PUBLIC_HEADERS are
# installed, and what they declare outside `detail` must then keep working in later releases.
function(gauntlet_part name)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" PUBLIC_HEADERS)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(gauntlet_${name} STATIC ${sources})
  add_library(gauntlet::${name} ALIAS gauntlet_${name})
  gauntlet_compile_options(gauntlet_${name})
  gauntlet_compile_together(gauntlet_${name})

  set(include_root ${CMAKE_CURRENT_BINARY_DIR}/include)
  file(MAKE_DIRECTORY ${include_root}/gauntlet)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/gauntlet/${name} SYMBOLIC)
  target_include_directories(gauntlet_${name} PUBLIC $<BUILD_INTERFACE:${include_root}>)

  list(TRANSFORM part_PUBLIC_HEADERS REPLACE ".+" "${name}/\\0.hpp" OUTPUT_VARIABLE headers)
  set_target_properties(gauntlet_${name} PROPERTIES EXPORT_NAME ${name} GAUNTLET_HEADERS "${headers}")
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS gauntlet_${name} EXPORT gauntlet INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    foreach(header ${headers})
      cmake_path(GET header PARENT_PATH folder)
      install(FILES ${PROJECT_SOURCE_DIR}/${header}
              DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/gauntlet/${folder})
    endforeach()
  endif()
endfunction()

# Gives the current part a function of support/embedded.hpp, which returns the given files.
function(gauntlet_embed part function)
  set(code "#include <gauntlet/support/embedded.hpp>\n")
  string(APPEND code "std::span<const gauntlet::EmbeddedFile> gauntlet::${function}() {\n"
                     "  static constexpr EmbeddedFile files[] = {\n")
  foreach(path ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
    file(READ ${PROJECT_SOURCE_DIR}/${path} content)
    string(APPEND code "{\"${path}\", R\"embedded(" "${content}" ")embedded\"},\n")
  endforeach()
  set(file ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  file(WRITE ${file}.draft "${code}  };\n  return files;\n}\n")
  configure_file(${file}.draft ${file} COPYONLY)  # which leaves an unchanged file untouched
  target_sources(gauntlet_${part} PRIVATE ${file})
endfunction()
