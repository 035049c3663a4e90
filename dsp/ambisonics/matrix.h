/* The little linear algebra that designing a decoder takes. Not for the audio thread. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Row by row. Release with free(matrix.at), which is NULL if memory ran out; each function passes
 * that on, so a chain of them needs one check at its end. */
typedef struct {
    double *at;
    size_t rows, columns;
} Matrix;

Matrix matrix_of_zeros(size_t rows, size_t columns);
Matrix matrix_transposed(Matrix matrix);
Matrix matrix_product(Matrix left, Matrix right);
/* The pseudo-inverse, but for singular values under a fifth of the largest: those are inverted less
 * and less, so that it never has more than 20 dB of gain where the matrix is nearly singular. */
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
