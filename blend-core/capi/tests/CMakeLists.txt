# The C tests and the benchmark. `.ci/capi` and `.ci/targets` run them.
cmake_minimum_required(VERSION 3.21)
project(blend_tests C)
enable_testing()

add_subdirectory(.. blend)

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The header is held to these too.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-O2 -g -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Werror)

add_library(support STATIC support.c)
target_link_libraries(support PUBLIC blend::blend m)

function(c_test name)
    add_executable(${name} ${name}.c)
    target_link_libraries(${name} support)
    add_test(NAME ${name} COMMAND ${name})
endfunction()

foreach(name states drawing overlap bad_input environment)
    c_test(${name})
endforeach()

if(WIN32)
    c_test(direct3d_sdk)
    add_custom_command(TARGET states POST_BUILD
        COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:blend::blend> "${PROJECT_BINARY_DIR}")
    # Wine 8 lacks this part of Windows, which Rust's standard library imports.
    add_library(bcryptprimitives SHARED bcryptprimitives.c)
    set_target_properties(bcryptprimitives PROPERTIES PREFIX "")
else()
    c_test(allocation)
endif()

if(NOT CMAKE_CROSSCOMPILING)
    c_test(khronos_sdk)

    find_package(SDL2 REQUIRED)
    c_test(sdl)
    target_sources(sdl PRIVATE ../examples/sdl_blend.c)
    target_link_libraries(sdl SDL2::SDL2)
    set_tests_properties(sdl PROPERTIES ENVIRONMENT "SDL_VIDEODRIVER=offscreen;LIBGL_ALWAYS_SOFTWARE=1")

    add_executable(from_c ../benches/from_c.c)
    target_link_libraries(from_c support ${CMAKE_DL_LIBS})
endif()
