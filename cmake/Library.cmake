# Results must not depend on the processor, so multiplications and additions are never fused.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -ffp-contract=off
                    -fno-math-errno -fno-trapping-math $<$<BOOL:${NOSAPL_WERROR}>:-Werror>)
# GCC 12 sees faults that cannot happen inside small_vector, std::string and std::optional.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread;-Wno-restrict;-Wno-maybe-uninitialized>")
if(NOSAPL_SANITIZE)
    add_compile_options(-fsanitize=${NOSAPL_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${NOSAPL_SANITIZE})
endif()
include_directories(${PROJECT_SOURCE_DIR})

# The library that a source file or an included header belongs to: the one with the longest folder.
function(nosapl_owner path result)
    get_property(libraries GLOBAL PROPERTY nosapl_libraries)
    set(${result} "" PARENT_SCOPE)
    foreach(library IN LISTS libraries)
        get_property(folder GLOBAL PROPERTY nosapl_folder_${library})
        if(path MATCHES "^${folder}/")
            set(${result} ${library} PARENT_SCOPE)
            return()
        endif()
    endforeach()
endfunction()

# nosapl_library(NAME FOLDER dir [USES library...] [LINKS target...] [EXCLUDE file...])
#
# One library for the sources under a folder. A library inside another's folder is declared first.
# Including a header of any library that USES does not name stops the build.
function(nosapl_library name)
    cmake_parse_arguments(arg "" FOLDER "USES;LINKS;EXCLUDE" ${ARGN})
    set_property(GLOBAL APPEND PROPERTY nosapl_libraries ${name})
    set_property(GLOBAL PROPERTY nosapl_folder_${name} ${arg_FOLDER})
    file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${arg_FOLDER}/*.[ch]pp)
    list(REMOVE_ITEM files ${arg_EXCLUDE})

    add_library(${name} STATIC)
    target_link_libraries(${name} PUBLIC ${arg_USES} ${arg_LINKS})
    foreach(file IN LISTS files)
        nosapl_owner(${file} owner)
        if(NOT owner STREQUAL name)
            continue()
        endif()
        target_sources(${name} PRIVATE ${file})
        file(STRINGS ${file} includes REGEX "^#include \"")
        list(TRANSFORM includes REPLACE "^#include \"([^\"]*)\".*" "\\1")
        foreach(header IN LISTS includes)
            nosapl_owner(${header} used)
            if(NOT used STREQUAL name AND NOT used IN_LIST arg_USES)
                message(SEND_ERROR "${file} includes ${header}, which the ${name} library may not use")
            endif()
        endforeach()
    endforeach()
endfunction()
