# Builds the library with cargo, and offers it as blend::blend. BUILD_SHARED_LIBS picks its kind.
cmake_minimum_required(VERSION 3.21)

file(STRINGS include/blend.h version REGEX "^#define BLEND_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(blend VERSION ${version} LANGUAGES C)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

find_program(BLEND_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED DOC "Rust's build tool")
set(BLEND_RUST_TARGET "" CACHE STRING "Rust's name for the target, if that is not cargo's host")
set(BLEND_CARGO_FLAGS "" CACHE STRING "A list of further arguments for cargo")
set(BLEND_CARGO_PROFILE capi CACHE STRING "Cargo's profile, whatever CMake's build type is")
set(BLEND_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
option(BLEND_INSTALL "Install blend with this project" ON)

include(cmake/platform.cmake)

string(REGEX REPLACE "^dev$" debug profile_dir "${BLEND_CARGO_PROFILE}")
set(built_dir "${BLEND_CARGO_TARGET_DIR}/${rust_target}/${profile_dir}")
set(built "${built_dir}/${built_library}")
set(hide_runtime "")
if(NOT BUILD_SHARED_LIBS)
    include(cmake/archive.cmake)
endif()

set(files "${PROJECT_BINARY_DIR}/${library}")
set(copy_import_library "")
if(import_library)
    list(APPEND files "${PROJECT_BINARY_DIR}/${import_library}")
    set(copy_import_library
        COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built_dir}/${import_library}" "${PROJECT_BINARY_DIR}")
endif()

# Cargo knows what is out of date, so it always runs. Only a changed copy relinks the program.
add_custom_target(blend_cargo ALL
    COMMAND "${BLEND_CARGO}" rustc --locked --lib --crate-type ${crate_type} --target ${rust_target}
        --profile ${BLEND_CARGO_PROFILE} --target-dir "${BLEND_CARGO_TARGET_DIR}" ${BLEND_CARGO_FLAGS}
        -- ${rustc_flags}
    ${hide_runtime}
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}" "${PROJECT_BINARY_DIR}/${library}"
    ${copy_import_library}
    BYPRODUCTS ${files}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)

# One template defines the target, here and once installed.
set(scope GLOBAL)
set(include_dir "${PROJECT_SOURCE_DIR}/include")
set(library_dir "${PROJECT_BINARY_DIR}")
set(import_library_dir "${PROJECT_BINARY_DIR}")
configure_file(cmake/target.cmake.in build-target.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/build-target.cmake")
add_dependencies(blend::blend blend_cargo)

if(BLEND_INSTALL)
    include(cmake/install.cmake)
endif()
