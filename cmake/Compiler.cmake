# The compiler options of every target.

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
