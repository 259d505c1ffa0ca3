gauntlet_part(players PRIVATE_HEADERS
  channel child compiler conversation embedded plugin_file process_pool program protocol python_file
  shell_words)
target_link_libraries(gauntlet_players PUBLIC gauntlet::engine PRIVATE fmt::fmt ${CMAKE_DL_LIBS})
# Plug-ins call back into the program that loads them.
target_link_options(gauntlet_players INTERFACE -rdynamic)

# Appends to `code` a function that returns these files, named from the project's root.
macro(embed function)
  string(APPEND code "std::span<const EmbeddedFile> ${function}() {\n"
                     "  static const EmbeddedFile files[] = {\n")
  foreach(path ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
    file(READ ${PROJECT_SOURCE_DIR}/${path} content)
    string(APPEND code "{\"${path}\", R\"embedded(" "${content}" ")embedded\"},\n")
  endforeach()
  string(APPEND code "  };\n  return files;\n}\n")
endmacro()

get_target_property(engine_headers gauntlet_engine GAUNTLET_HEADERS)
get_target_property(player_headers gauntlet_players GAUNTLET_HEADERS)
set(code "#include <gauntlet/players/embedded.hpp>\nnamespace gauntlet {\n")
embed(embedded_headers ${engine_headers} ${player_headers})
embed(embedded_python python/gauntlet/strategy.py python/gauntlet/_host.py)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/embedded.draft "${code}}\n")
configure_file(${CMAKE_CURRENT_BINARY_DIR}/embedded.draft embedded.cpp COPYONLY)
target_sources(gauntlet_players PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
