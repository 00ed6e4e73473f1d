# nosapl_embed(TARGET name=path...)
#
# Builds files into the program, where nos/site/built_in.hpp finds them by name.
function(nosapl_embed target)
    set(assembly "")
    set(rows "")
    set(paths "")
    set(index 0)
    foreach(pair IN LISTS ARGN)
        string(REGEX MATCH "^([^=]+)=(.+)$" _ ${pair})
        set(symbol nosapl_built_in_${index})
        # The build cannot see what .incbin reads, so each file's digest is part of the source.
        file(MD5 ${CMAKE_MATCH_2} digest)
        string(APPEND assembly "asm(R\"(/* ${digest} */ .pushsection .rodata\n${symbol}: .incbin \"${CMAKE_MATCH_2}\"\n${symbol}_end:\n.popsection)\");\n")
        string(APPEND assembly "extern \"C\" [[gnu::visibility(\"hidden\")]] const char ${symbol}[], ${symbol}_end[];\n")
        string(APPEND rows "        {\"${CMAKE_MATCH_1}\", {${symbol}, ${symbol}_end}},\n")
        list(APPEND paths ${CMAKE_MATCH_2})
        math(EXPR index "${index} + 1")
    endforeach()
    set(source ${PROJECT_BINARY_DIR}/generated/built_in.cpp)
    file(CONFIGURE OUTPUT ${source} CONTENT "#include \"nos/site/built_in.hpp\"\n\n${assembly}
// NOLINTNEXTLINE(readability-function-size): it is one table
std::vector<nos::BuiltInFile> nos::built_in_files() {\n    return {\n${rows}    };\n}\n" @ONLY)
    target_sources(${target} PRIVATE ${source})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
    set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
