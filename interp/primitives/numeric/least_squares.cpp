// Solving by Eigen: LU decomposition for a square matrix, after QR factorization for a tall one.
#include "interp/primitives/numeric/least_squares.hpp"

#include <Eigen/LU>
#include <Eigen/QR>

namespace interp {
namespace {

using Matrix = Eigen::MatrixXd;

Matrix to_matrix(const Columns& m) {
    return Matrix::Map(m.elements.data(), static_cast<Eigen::Index>(m.rows),
                       static_cast<Eigen::Index>(m.columns));
}

bool pivots_exceed(const Matrix& factors, double tolerance) {
    return (factors.diagonal().array().abs() > tolerance).all();
}

Columns to_columns(const Matrix& m) {
    return {static_cast<std::size_t>(m.rows()),
            static_cast<std::size_t>(m.cols()),
            {m.data(), m.data() + m.size()}};
}

// By LU and not QR: elimination keeps the exact zeros and small integers that QR's reflections would blur.
bool solve_square(const Matrix& b, const Matrix& a, double tolerance, Columns& x) {
    const Eigen::PartialPivLU<Matrix> lu(b);
    if (!pivots_exceed(lu.matrixLU(), tolerance)) return false;
    x = to_columns(lu.solve(a));
    return true;
}

/// B is Q+.×R, where Q has B's shape and orthonormal columns, and R is square.
struct Factors {
    Matrix q_transposed;
    Matrix r;
};

Factors factorize(const Matrix& b) {
    const Eigen::HouseholderQR<Matrix> qr(b);
    Matrix q = Matrix::Identity(b.rows(), b.cols());
    q.applyOnTheLeft(qr.householderQ());
    return {q.transpose(), qr.matrixQR().topRows(b.cols()).triangularView<Eigen::Upper>()};
}

}  // namespace

bool solve_least_squares(const Columns& b, const Columns& a, double tolerance, Columns& x) {
    if (b.rows == b.columns) return solve_square(to_matrix(b), to_matrix(a), tolerance, x);
    const Factors factors = factorize(to_matrix(b));
    return solve_square(factors.r, factors.q_transposed * to_matrix(a), tolerance, x);
}

bool pseudo_inverse(const Columns& b, double tolerance, Columns& x) {
    const Matrix matrix = to_matrix(b);
    if (b.rows == b.columns)
        return solve_square(matrix, Matrix::Identity(matrix.rows(), matrix.cols()), tolerance, x);
    const Factors factors = factorize(matrix);
    return solve_square(factors.r, factors.q_transposed, tolerance, x);
}

}  // namespace interp
