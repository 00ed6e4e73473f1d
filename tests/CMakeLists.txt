find_package(doctest REQUIRED)
find_package(Python3 3.11 REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
# Tests are quick to run and slow to optimize.
add_compile_options(-O1)

add_library(test_main STATIC support/main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest PRIVATE hwy::hwy)
add_library(fake_host STATIC support/fake_host.cpp)
target_link_libraries(fake_host PUBLIC interp_dialects)

# One program of unit tests for each source folder, which links to its top layer and so to no more than that may use.
set(folders accounts interp nos permfiles terminal)
set(top_layers accounts_rosters interp_source nos_host permfiles terminal)
foreach(folder layer IN ZIP_LISTS folders top_layers)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE ${layer} test_main)
    add_test(NAME unit/${folder} COMMAND ${folder}_tests)
endforeach()

target_link_libraries(interp_tests PRIVATE fake_host)
foreach(instructions IN ITEMS avx2 baseline)
    add_test(NAME unit/interp/${instructions} COMMAND interp_tests)
    set_tests_properties(unit/interp/${instructions} PROPERTIES ENVIRONMENT NOSAPL_INSTRUCTIONS=${instructions})
endforeach()

file(GLOB transcripts CONFIGURE_DEPENDS transcripts/*.cases)
foreach(path IN LISTS transcripts)
    cmake_path(GET path STEM name)
    add_test(NAME transcripts/${name}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/support/transcripts.py $<TARGET_FILE:nosapl> ${path})
endforeach()

add_test(NAME layers COMMAND Python3::Interpreter -B -m unittest test_layers
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/layers)
set_tests_properties(layers PROPERTIES ENVIRONMENT CMAKE=${CMAKE_COMMAND})

add_executable(clocked_server support/clocked_server.cpp)
target_link_libraries(clocked_server PRIVATE nos_host_net)

file(GLOB modules CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(path IN LISTS modules)
    cmake_path(GET path STEM name)
    add_test(NAME end_to_end/${name} COMMAND Python3::Interpreter -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end)
    set_tests_properties(end_to_end/${name} PROPERTIES TIMEOUT 3600 ENVIRONMENT
                         "NOSAPL_BUILD=${PROJECT_BINARY_DIR};NOSAPL_SANITIZE=${NOSAPL_SANITIZE}")
endforeach()

add_library(fuzz_targets STATIC fuzz/language.cpp fuzz/lines.cpp fuzz/service.cpp fuzz/web.cpp)
target_link_libraries(fuzz_targets PUBLIC nos_host_net fake_host)
add_executable(fuzz_replay fuzz/replay.cpp)
target_link_libraries(fuzz_replay PRIVATE fuzz_targets)
add_test(NAME fuzz/corpus COMMAND fuzz_replay ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus)
if(NOSAPL_SANITIZE MATCHES fuzzer)
    add_executable(fuzz fuzz/libfuzzer.cpp)
    target_link_libraries(fuzz PRIVATE fuzz_targets -fsanitize=fuzzer)
    set_target_properties(fuzz PROPERTIES OUTPUT_NAME fuzzer)
else()
    # So that it is compiled and linted all the same.
    target_sources(fuzz_targets PRIVATE fuzz/libfuzzer.cpp)
endif()
