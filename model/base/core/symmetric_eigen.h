// Eigenvalues and eigenvectors of a symmetric matrix of any size.
#pragma once

#include <Eigen/Core>
#include <opencv2/core.hpp>

namespace furrow {

/// It calls OpenCV's compiled solver. Eigen's is a template that costs seconds in each folder.
struct SymmetricEigen {
    /// Only the lower half is read.
    explicit SymmetricEigen(Eigen::MatrixXd matrix)
        : values(matrix.rows()), vectors(matrix.rows(), matrix.rows()) {
        const int size = int(matrix.rows());
        if (size == 0) {
            return;
        }
        // OpenCV stores by rows and Eigen by columns, so each sees the other's transpose.
        cv::Mat whole(size, size, CV_64F, matrix.data());
        cv::completeSymm(whole);
        cv::Mat falling;
        cv::Mat rows;
        cv::eigen(whole, falling, rows);
        cv::flip(falling, cv::Mat(size, 1, CV_64F, values.data()), 0);
        cv::flip(rows, cv::Mat(size, size, CV_64F, vectors.data()), 0);
    }

    Eigen::VectorXd values;  ///< rising
    Eigen::MatrixXd vectors; ///< a column for each value
};

} // namespace furrow
