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
    # Ours are in quotes, with the whole path. Any other way of naming one is caught too.
    file(STRINGS ${file} includes REGEX "^[ \t]*#[ \t]*include[ \t]*(\"|<(\\.|(${ours}|tests)/))")
    list(TRANSFORM includes REPLACE "^[^\"<]*[\"<]([^\">]*).*" "\\1")
    foreach(header IN LISTS includes)
        cmake_path(GET header PARENT_PATH used)
        if(NOT used IN_LIST allowed_${layer})
            message(SEND_ERROR "${file} includes ${header}, which ${layer} may not use")
        endif()
    endforeach()
endforeach()
