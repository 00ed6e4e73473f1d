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
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Boost 1.81 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(PkgConfig REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
find_package(hwy 1.0.3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)

include(cmake/Embed.cmake)
include(cmake/Library.cmake)

nosapl_library(characters FOLDER terminal/characters)
nosapl_library(interp FOLDER interp USES characters LINKS Boost::headers Eigen3::Eigen hwy::hwy)
# GCC pairs neighbouring fields into one vector load, which stalls just after they were stored one by one.
# Only the loops over whole arrays gain by it.
target_compile_options(interp PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
set_source_files_properties(interp/primitives/structural/gather.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-ftree-slp-vectorize>)
# These include themselves once for each instruction set: the baseline, AVX2 and recent AVX-512, or NEON.
set_source_files_properties(interp/array/kernels.cpp interp/primitives/scalar/table.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:-funroll-loops;-ftree-slp-vectorize>"
    COMPILE_DEFINITIONS "HWY_WANT_AVX3_DL;HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
nosapl_library(store FOLDER permfiles/store LINKS SQLite::SQLite3 Boost::headers)
nosapl_library(terminal FOLDER terminal USES characters)
nosapl_library(permfiles FOLDER permfiles USES characters store)
nosapl_library(accounts FOLDER accounts USES characters store LINKS PkgConfig::sodium)
nosapl_library(nos FOLDER nos EXCLUDE nos/host/main.cpp USES characters store terminal interp permfiles accounts
               LINKS spdlog::spdlog nlohmann_json::nlohmann_json Threads::Threads)

find_file(NOSAPL_FONT DejaVuSansMono.ttf REQUIRED DOC "The font of the browser terminal"
          PATHS /usr/share/fonts /usr/local/share/fonts PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-mono-fonts TTF)
file(GLOB_RECURSE built_in CONFIGURE_DEPENDS config/site.json config/library/* terminal/web/*.html terminal/web/*.css
     terminal/web/*.js)
list(TRANSFORM built_in REPLACE "^${PROJECT_SOURCE_DIR}/[a-z]+/(.*)$" "\\1=\\0")
nosapl_embed(nos ${built_in} web/DejaVuSansMono.ttf=${NOSAPL_FONT})

add_executable(nosapl nos/host/main.cpp)
target_link_libraries(nosapl PRIVATE nos CLI11::CLI11)
target_compile_definitions(nosapl PRIVATE NOSAPL_VERSION="${PROJECT_VERSION}")

include(cmake/Install.cmake)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
