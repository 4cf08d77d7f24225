# A script: copies the archive INPUT to OUTPUT with NM and OBJCOPY, and puts blend_private_ before
# each name that it defines and that is not the library's.

execute_process(COMMAND "${NM}" --extern-only --defined-only --portability "${INPUT}"
    OUTPUT_FILE "${OUTPUT}.symbols" COMMAND_ERROR_IS_FATAL ANY)
file(STRINGS "${OUTPUT}.symbols" names REGEX "^[^ ]+ [A-Z] [0-9a-f]+ *[0-9a-f]*$")
list(TRANSFORM names REPLACE " .*" "")
list(REMOVE_DUPLICATES names)
list(FILTER names EXCLUDE REGEX "^_?blend_[a-z0-9_]+$")
list(TRANSFORM names REPLACE "(.+)" "\\1 blend_private_\\1\n")
list(JOIN names "" pairs)
file(WRITE "${OUTPUT}.symbols" "${pairs}")
execute_process(COMMAND "${OBJCOPY}" "--redefine-syms=${OUTPUT}.symbols" --enable-deterministic-archives
    --remove-section=.llvmbc --remove-section=.llvmcmd "${INPUT}" "${OUTPUT}" COMMAND_ERROR_IS_FATAL ANY)
