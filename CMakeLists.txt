cmake_minimum_required(VERSION 3.25)
project(nosapl VERSION 0.1.0 DESCRIPTION "CDC APL 2 under NOS, served over telnet" LANGUAGES CXX)

option(NOSAPL_WERROR "Treat compiler warnings as errors" OFF)
option(BUILD_TESTING "Build the tests" ON)
set(NOSAPL_SANITIZE "" CACHE STRING "What to pass to -fsanitize, if anything")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 32)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Boost 1.81 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(OpenSSL 3 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy 1.0.3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(qrencode REQUIRED IMPORTED_TARGET libqrencode)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)

include(cmake/Compiler.cmake)
include(cmake/Embed.cmake)
include(cmake/Layers.cmake)

# From the bottom up. docs/architecture.md has a picture.
nosapl_layer(terminal/characters LINKS PkgConfig::utf8proc)
nosapl_layer(terminal/line USES terminal/characters)
nosapl_layer(terminal/paper USES terminal/line)
nosapl_layer(terminal/screen USES terminal/line)
nosapl_layer(terminal USES terminal/paper terminal/screen)

nosapl_layer(permfiles/store LINKS SQLite::SQLite3 Boost::headers)
nosapl_layer(permfiles USES permfiles/store terminal/characters)
nosapl_layer(accounts USES permfiles/store terminal/characters LINKS PkgConfig::sodium)
nosapl_layer(accounts/rosters USES accounts LINKS PkgConfig::zip pugixml::pugixml)

nosapl_layer(interp/base USES terminal/characters)
nosapl_layer(interp/array USES interp/base LINKS Boost::headers hwy::hwy)
nosapl_layer(interp/primitives/scalar USES interp/array)
nosapl_layer(interp/primitives/structural USES interp/array)
nosapl_layer(interp/primitives/searching USES interp/primitives/structural)
nosapl_layer(interp/primitives/format USES interp/array)
nosapl_layer(interp/primitives/reductions USES interp/primitives/scalar)
nosapl_layer(interp/primitives/numeric USES interp/primitives/reductions LINKS Eigen3::Eigen)
nosapl_layer(interp/primitives/nested
             USES interp/primitives/numeric interp/primitives/searching)
nosapl_layer(interp/workspace USES interp/primitives/nested interp/primitives/format)
nosapl_layer(interp/runtime/paper USES interp/workspace)
nosapl_layer(interp/runtime/editor USES interp/runtime/paper)
nosapl_layer(interp/help USES interp/runtime/paper)
nosapl_layer(interp/runtime USES interp/runtime/editor interp/help)
nosapl_layer(interp/dialects/common USES interp/runtime)
nosapl_layer(interp/dialects/cdc USES interp/dialects/common)
nosapl_layer(interp/dialects/extended USES interp/dialects/common)
nosapl_layer(interp/dialects/apl2 USES interp/dialects/extended)
nosapl_layer(interp/dialects/rationalized USES interp/dialects/extended)
nosapl_layer(interp/dialects USES interp/dialects/cdc interp/dialects/apl2 interp/dialects/rationalized)
nosapl_layer(interp/source USES interp/dialects LINKS fmt::fmt)

nosapl_layer(nos/site USES accounts/rosters permfiles terminal interp/base
             LINKS spdlog::spdlog nlohmann_json::nlohmann_json Threads::Threads)
nosapl_layer(nos/job USES nos/site interp/workspace)
nosapl_layer(nos/apl USES nos/job interp/dialects)
nosapl_layer(nos/commands USES nos/apl)
nosapl_layer(nos/timesharing USES nos/commands)
nosapl_layer(nos/timesharing/transfer USES nos/timesharing interp/source)
nosapl_layer(nos/classroom/labs USES nos/timesharing interp/source)
nosapl_layer(nos/classroom USES nos/classroom/labs)
nosapl_layer(nos/host/memory USES nos/timesharing)
nosapl_layer(nos/host/teacher USES nos/classroom LINKS PkgConfig::qrencode)
nosapl_layer(nos/host/net USES nos/host/memory nos/host/teacher nos/timesharing/transfer LINKS OpenSSL::SSL)
nosapl_layer(nos/host/cli USES nos/host/net)
nosapl_layer(nos/host USES nos/host/cli EXCLUDE nos/host/main.cpp)
nosapl_check_layers(terminal permfiles accounts interp nos)

# GCC pairs neighbouring fields into one vector load, which stalls just after they were stored one by one.
# Only the loops over whole arrays gain by it.
get_property(interpreter DIRECTORY PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER interpreter INCLUDE REGEX "^interp_")
set_property(TARGET ${interpreter} APPEND PROPERTY COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
set_source_files_properties(interp/primitives/structural/gather.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-ftree-slp-vectorize>)
# These include themselves once for each instruction set: the baseline, AVX2 and recent AVX-512, or NEON.
set_source_files_properties(interp/array/kernels.cpp interp/primitives/scalar/table.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:-funroll-loops;-ftree-slp-vectorize>"
    COMPILE_DEFINITIONS "HWY_WANT_AVX3_DL;HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

find_file(NOSAPL_FONT DejaVuSansMono.ttf REQUIRED DOC "The font of the browser terminal"
          PATHS /usr/share/fonts /usr/local/share/fonts PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-mono-fonts TTF)
find_path(NOSAPL_CODEMIRROR lib/codemirror.js REQUIRED DOC "CodeMirror 5, the page's function editor"
          PATHS /usr/share/javascript/codemirror /usr/lib/node_modules/codemirror /usr/local/lib/node_modules/codemirror)
file(GLOB labs CONFIGURE_DEPENDS config/labs/*.apl)
file(GLOB_RECURSE built_in CONFIGURE_DEPENDS config/site.json config/help/*.txt config/library/* terminal/web/*.html
     terminal/web/*.css terminal/web/*.js)
list(APPEND built_in ${labs})
list(TRANSFORM built_in REPLACE "^${PROJECT_SOURCE_DIR}/[a-z]+/(.*)$" "\\1=\\0")
nosapl_embed(nos_site ${built_in} web/DejaVuSansMono.ttf=${NOSAPL_FONT}
             web/codemirror.js=${NOSAPL_CODEMIRROR}/lib/codemirror.js
             web/codemirror.css=${NOSAPL_CODEMIRROR}/lib/codemirror.css
             web/matchbrackets.js=${NOSAPL_CODEMIRROR}/addon/edit/matchbrackets.js)

add_executable(nosapl nos/host/main.cpp)
target_link_libraries(nosapl PRIVATE nos_host CLI11::CLI11)
target_compile_definitions(nosapl PRIVATE NOSAPL_VERSION="${PROJECT_VERSION}")

include(cmake/Install.cmake)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
