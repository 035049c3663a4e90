/* The small amount of linear algebra that decoder design needs. Do not call these functions on the
 * audio thread. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The values are stored row by row. Release them with free(matrix.at). `at` is NULL if memory ran
 * out. Each function passes that failure on, so a chain of calls needs only one check at its
 * end. */
typedef struct {
    double *at;
    size_t rows, columns;
} Matrix;

Matrix matrix_of_zeros(size_t rows, size_t columns);
Matrix matrix_transposed(Matrix matrix);
Matrix matrix_product(Matrix left, Matrix right);
/* Returns a regularised pseudo-inverse. Singular values under a fifth of the largest are inverted
 * less and less as they get smaller, so the result never has more than 20 dB of gain where the
 * matrix is nearly singular. */
Matrix matrix_inverse(Matrix matrix);

static inline double *matrix_row(Matrix matrix, size_t row)
{
    return matrix.at + row * matrix.columns;
}

static inline double dot_product(const double *first, const double *second, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += first[i] * second[i];
    }
    return sum;
}
