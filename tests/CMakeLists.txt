find_package(doctest REQUIRED)
find_package(Python3 3.11 REQUIRED)

add_library(test_main STATIC support/main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)

# One program of unit tests for each library, which links to no more than that library may use.
foreach(library IN ITEMS accounts interp nos permfiles terminal)
    file(GLOB sources CONFIGURE_DEPENDS ${library}/*.cpp)
    if(NOT sources)
        continue()
    endif()
    add_executable(${library}_tests ${sources})
    target_link_libraries(${library}_tests PRIVATE ${library} test_main)
    set_target_properties(${library}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    # Tests are quick to run and slow to optimize.
    target_compile_options(${library}_tests PRIVATE -O1)
    add_test(NAME unit/${library} COMMAND ${library}_tests)
endforeach()

file(GLOB transcripts CONFIGURE_DEPENDS transcripts/*.cases)
foreach(path IN LISTS transcripts)
    cmake_path(GET path STEM name)
    add_test(NAME transcripts/${name}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/support/transcripts.py $<TARGET_FILE:nosapl> ${path})
endforeach()

add_executable(clocked_server support/clocked_server.cpp)
target_link_libraries(clocked_server PRIVATE nos)
set_target_properties(clocked_server PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB modules CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(path IN LISTS modules)
    cmake_path(GET path STEM name)
    add_test(NAME end_to_end/${name} COMMAND Python3::Interpreter -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end)
    set_tests_properties(end_to_end/${name} PROPERTIES TIMEOUT 600 ENVIRONMENT "NOSAPL_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
