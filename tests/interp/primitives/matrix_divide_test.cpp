// Tests ⌹ (section 6, "Matrix inverse" and "Matrix divide") against elimination on the normal equations.
#include <doctest/doctest.h>

#include "interp/primitives/numeric/numeric.hpp"
#include "tests/interp/support/trial.hpp"

namespace interp::test {
namespace {

/// A random matrix whose heavy diagonal keeps it far from singular under any ⎕CT.
Plain well_conditioned(Trial& t, const Index& shape) {
    const std::size_t columns = shape.size() == 2 ? shape[1] : 1;
    std::vector<Wide> elements;
    for (std::size_t i = 0; i < count_of(shape); ++i)
        elements.push_back(t.between(-3, 3) +
                           (i / columns == i % columns ? 4 + 4 * static_cast<Wide>(columns) : 0));
    return t.stored(shape, elements);
}

Index after_rows(const Plain& array) { return array.rank() == 0 ? Index() : removed(array.shape, 0); }

Plain least_squares_definition(const Plain& a, const Plain& b) {
    const std::size_t rows = at_least_vector(b).shape[0];
    const std::size_t n = count_of(after_rows(b));
    const std::size_t m = count_of(after_rows(a));
    require(rows >= n && at_least_vector(a).shape[0] == rows, Fault::length);
    std::vector<std::vector<Wide>> system(n, std::vector<Wide>(n + m));
    for (std::size_t i = 0; i < n; ++i)
        for (std::size_t j = 0; j < n + m; ++j)
            for (std::size_t k = 0; k < rows; ++k)
                system[i][j] +=
                    b.elements[k * n + i] * (j < n ? b.elements[k * n + j] : a.elements[k * m + j - n]);
    for (std::size_t pivot = 0; pivot < n; ++pivot) {
        for (std::size_t i = 0; i < n; ++i) {
            const Wide factor = i == pivot ? 0 : system[i][pivot] / system[pivot][pivot];
            for (std::size_t j = 0; j < n + m; ++j) system[i][j] -= factor * system[pivot][j];
        }
    }
    Plain result = numeric_result(followed_by(after_rows(b), after_rows(a)));
    for (std::size_t i = 0; i < n; ++i)
        for (std::size_t j = 0; j < m; ++j) result.elements.push_back(system[i][n + j] / system[i][i]);
    Wide scale = 0;
    for (const Wide x : a.elements) scale = std::max(scale, std::abs(x));
    result.slack.assign(result.count(), scale * 1e-12L + smallest_number);
    return result;
}

Index divisor_shape(Trial& t) {
    const std::size_t columns = t.length(t.one_in(20) ? 65 : 9);
    const std::size_t rows = columns + (t.one_in(2) ? 0 : t.length(40));
    if (t.one_in(5)) return t.one_in(3) ? Index() : Index{rows + 1};
    return {rows, t.one_in(25) ? rows + 1 : columns};
}

}  // namespace

TEST_CASE("matrix divide solves equations and least squares problems") {
    for_seeds(600, [](Trial& t) {
        const Plain b = well_conditioned(t, divisor_shape(t));
        const std::size_t rows = at_least_vector(b).shape[0] + (t.one_in(25) ? 1 : 0);
        const Index shape = t.one_in(2) ? Index{rows, t.below(5)} : rows == 1 ? Index() : Index{rows};
        const Plain a = t.array(t.numeric_type(), shape);
        t.compare(
            {a, b}, [&](const Values& v) { return matrix_divide(t.cx(), v[0], v[1]); },
            [&] { return least_squares_definition(a, b); });
    });
}

TEST_CASE("matrix inverse divides an identity matrix") {
    for_seeds(400, [](Trial& t) {
        const Plain b = well_conditioned(t, divisor_shape(t));
        const std::size_t rows = at_least_vector(b).shape[0];
        t.compare(
            {b}, [&](const Values& v) { return matrix_inverse(t.cx(), v[0]); },
            [&] {
                const auto diagonal = [](const Index& at) { return at[0] == at[1] ? 1.0L : 0.0L; };
                Plain result = least_squares_definition(tabulate(Type::bit, {rows, rows}, diagonal), b);
                result.shape.assign(b.shape.rbegin(), b.shape.rend());
                return result;
            });
    });
}

TEST_CASE("a matrix with a repeated column has no inverse") {
    for_seeds(100, [](Trial& t) {
        const std::size_t n = 2 + t.below(8);
        Plain b = well_conditioned(t, {n + t.below(2), n});
        const std::size_t copied = t.below(n - 1);
        for (std::size_t i = 0; i < b.shape[0]; ++i) b.elements[i * n + n - 1] = b.elements[i * n + copied];
        // With no tolerance, rounding may hide that the matrix is singular.
        if (t.tolerance() == 0) return;
        bool refused = false;
        try {
            matrix_inverse(t.cx(), to_value(t.cx().space(), b));
        } catch (const Error& error) {
            refused = error.fault() == Fault::domain;
        }
        t.expect(refused, "it is a DOMAIN ERROR");
    });
}

}  // namespace interp::test
