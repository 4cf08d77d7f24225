# Cargo's archive also exports Rust's runtime, whose `sqrt` and `round` would replace the program's,
# and whose `rust_eh_personality` would clash with another Rust library's. This sets `hide_runtime`
# to the commands that hide all that, and points `built` at their result.

set(hidden "${PROJECT_BINARY_DIR}/hidden.a")
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND CMAKE_OBJCOPY)
    # One object, in which only the header's functions stay global. The linker would merge a section
    # group with another library's of the same name, so the groups go.
    file(READ include/blend.h header)
    string(REGEX MATCHALL "BLEND_CALL blend_[a-z0-9_]+" wanted "${header}")
    list(TRANSFORM wanted REPLACE "BLEND_CALL " "-Wl,-u,")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/blend.h)
    set(object "${PROJECT_BINARY_DIR}/blend.o")
    set(hide_runtime
        COMMAND "${CMAKE_C_COMPILER}" ${driver_flags} -r -nostdlib ${wanted} "${built}" -o "${object}"
        COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=blend_* --remove-section=.group
            --remove-section=.llvmbc --remove-section=.llvmcmd "${object}"
        COMMAND "${CMAKE_AR}" rcsD "${hidden}" "${object}")
    set(built "${hidden}")
elseif(rust_target MATCHES "windows-gnu$" AND CMAKE_OBJCOPY AND CMAKE_NM)
    # MinGW's linker cannot join objects that have thread-local data, so the names change instead.
    set(hide_runtime COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}" "-DOBJCOPY=${CMAKE_OBJCOPY}"
        "-DINPUT=${built}" "-DOUTPUT=${hidden}" -P "${CMAKE_CURRENT_LIST_DIR}/rename_symbols.cmake")
    set(built "${hidden}")
else()
    message(STATUS "With this toolchain, blend's static library also exports Rust's runtime. The shared one does not.")
endif()
