# Every folder of C++ is a layer: a library that may use only layers declared before it, so none can form a cycle.

# nosapl_layer(FOLDER [USES folder...] [LINKS target...] [EXCLUDE file...])
#
# The library is named after the folder, with an underscore for each slash, and has the files that lie directly
# in it. They may include the headers of the layers that USES names, and of whatever those may use.
function(nosapl_layer folder)
    cmake_parse_arguments(arg "" "" "USES;LINKS;EXCLUDE" ${ARGN})
    set(allowed ${folder})
    foreach(used IN LISTS arg_USES)
        get_property(beneath GLOBAL PROPERTY nosapl_allowed_${used})
        if(NOT beneath)
            message(FATAL_ERROR "${folder} uses ${used}, which is not a layer declared before it")
        endif()
        list(APPEND allowed ${beneath})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set_property(GLOBAL PROPERTY nosapl_allowed_${folder} ${allowed})
    set_property(GLOBAL APPEND_STRING PROPERTY nosapl_layers "set(allowed_${folder} ${allowed})\n")

    file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${folder}/*.cpp)
    list(REMOVE_ITEM sources ${arg_EXCLUDE})
    string(REPLACE / _ name ${folder})
    string(REPLACE / _ libraries "${arg_USES}")
    if(sources)
        add_library(${name} STATIC ${sources})
        target_link_libraries(${name} PUBLIC ${libraries} ${arg_LINKS})
    else()
        add_library(${name} INTERFACE)
        target_link_libraries(${name} INTERFACE ${libraries} ${arg_LINKS})
    endif()
    add_dependencies(${name} check_layers)
endfunction()

# nosapl_check_layers(FOLDER...)
#
# After the last layer. Whenever a file under these folders changes, its includes are checked before anything is compiled.
function(nosapl_check_layers)
    list(TRANSFORM ARGN APPEND "/*.[ch]pp" OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
    get_property(layers GLOBAL PROPERTY nosapl_layers)
    set(declared ${PROJECT_BINARY_DIR}/generated/layers.cmake)
    set(stamp ${PROJECT_BINARY_DIR}/generated/layers.checked)
    set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckLayers.cmake)
    file(CONFIGURE OUTPUT ${declared} CONTENT "set(roots ${ARGN})\nset(files ${files})\n${layers}" @ONLY)
    add_custom_command(OUTPUT ${stamp} DEPENDS ${files} ${declared} ${script} COMMENT "Checking the layers"
                       COMMAND ${CMAKE_COMMAND} -DDECLARED=${declared} -P ${script}
                       COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
                       WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
    add_custom_target(check_layers ALL DEPENDS ${stamp})
endfunction()
