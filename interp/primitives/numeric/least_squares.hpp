// The linear algebra behind ⌹, kept apart because Eigen is slow to compile.
#pragma once

#include <cstddef>
#include <vector>

namespace interp {

/// A matrix, stored a column at a time.
struct Columns {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<double> elements;
};

/// Sets `x` to the solution of B+.×X = A, in the least squares sense if B is not square. False if a
/// pivot is no larger than `tolerance`; the columns of B should have been scaled to about 1.
bool solve_least_squares(const Columns& b, const Columns& a, double tolerance, Columns& x);

/// `solve_least_squares` with an identity matrix for A, which is not formed when B is tall.
bool pseudo_inverse(const Columns& b, double tolerance, Columns& x);

}  // namespace interp
