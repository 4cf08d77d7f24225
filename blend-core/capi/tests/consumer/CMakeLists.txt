# A project outside the checkout. It takes blend from BLEND_SOURCE_DIR, by FetchContent, or as installed.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

if(BLEND_SOURCE_DIR)
    add_subdirectory("${BLEND_SOURCE_DIR}" blend)
elseif(FETCHCONTENT_SOURCE_DIR_BLEND)
    # `.ci/capi` takes this from docs/c.md. The variable stands in for the download.
    include(fetch.cmake)
else()
    find_package(blend 0.1 REQUIRED)
endif()

set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-Wall -Wextra -Wpedantic -Werror)
link_libraries(blend::blend)

# `.ci/capi` takes manual.c from docs/c.md.
add_executable(from_c manual.c)
add_executable(from_cpp main.cpp)
set_target_properties(from_c from_cpp PROPERTIES C_STANDARD 99 CXX_STANDARD 11)
