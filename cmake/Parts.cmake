# Our own warnings and code generation, which users of the library do not inherit.
function(gauntlet_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -fno-semantic-interposition $<$<BOOL:${GAUNTLET_WERROR}>:-Werror>)
  # GCC 12 raises these falsely inside std::string and std::optional (bugs 105329 and 80635).
  target_compile_options(${target} PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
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

# Gives the current part a function of engine/embedded.hpp, which returns the given files.
function(gauntlet_embed part function)
  set(code "#include <gauntlet/engine/embedded.hpp>\n")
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
