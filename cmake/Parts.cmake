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
# cannot include what it may not use.
function(gauntlet_part name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(gauntlet_${name} STATIC ${sources})
  add_library(gauntlet::${name} ALIAS gauntlet_${name})
  gauntlet_compile_options(gauntlet_${name})

  set(include_root ${CMAKE_CURRENT_BINARY_DIR}/include)
  file(MAKE_DIRECTORY ${include_root}/gauntlet)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/gauntlet/${name} SYMBOLIC)
  target_include_directories(gauntlet_${name} PUBLIC $<BUILD_INTERFACE:${include_root}>)
endfunction()
