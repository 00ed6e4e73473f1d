# Fails if a file lies in no layer, or includes a header that its layer may not use. The build runs this from the top
# of the source, with DECLARED naming the lists that Layers.cmake has written.
cmake_minimum_required(VERSION 3.25)
include(${DECLARED})
list(JOIN roots "|" ours)

foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH layer)
    if(NOT DEFINED allowed_${layer})
        message(SEND_ERROR "${file} is in no layer: declare ${layer} in CMakeLists.txt")
        continue()
    endif()
    # Brackets and semicolons mean something in a list, so a match stops short of them.
    file(READ ${file} text)
    string(REGEX MATCHALL "#[ \t]*include[ \t]*[^][; \t\n]*" includes "${text}")
    list(TRANSFORM includes REPLACE "^#[ \t]*include[ \t]*" "")
    foreach(include IN LISTS includes)
        # Another library's header is in angle brackets. Ours are in quotes, with the whole path.
        if(include MATCHES "^<[A-Za-z]" AND NOT include MATCHES "^<(${ours}|tests)/|\\.\\.")
            continue()
        endif()
        string(REGEX REPLACE "[\"<>]" "" header "${include}")
        cmake_path(GET header PARENT_PATH used)
        if(NOT header IN_LIST files OR NOT used IN_LIST allowed_${layer})
            message(SEND_ERROR "${file} includes ${header}, which ${layer} may not use (see CMakeLists.txt)")
        endif()
    endforeach()
endforeach()
