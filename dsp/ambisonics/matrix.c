#include "dsp/ambisonics/matrix.h"

#include <math.h>

#include "base/memory.h"

enum {
    /* Each step doubles the gain that a small singular value can get. */
    INVERSE_STEPS = 8,
    SQUARINGS = 4,
};

Matrix matrix_of_zeros(size_t rows, size_t columns)
{
    return (Matrix){ALLOCATE(double, (rows * columns)), rows, columns};
}

Matrix matrix_transposed(Matrix matrix)
{
    const Matrix result =
        matrix.at != NULL ? matrix_of_zeros(matrix.columns, matrix.rows) : (Matrix){0};
    for (size_t row = 0; result.at != NULL && row < result.rows; row++) {
        for (size_t column = 0; column < result.columns; column++) {
            matrix_row(result, row)[column] = matrix_row(matrix, column)[row];
        }
    }
    return result;
}

static void add_multiple(double *restrict sum, const double *restrict row, double factor,
                         size_t count)
{
    for (size_t i = 0; i < count && factor != 0; i++) {
        sum[i] += factor * row[i];
    }
}

Matrix matrix_product(Matrix left, Matrix right)
{
    if (left.at == NULL || right.at == NULL) {
        return (Matrix){0};
    }
    const Matrix result = matrix_of_zeros(left.rows, right.columns);
    for (size_t row = 0; result.at != NULL && row < result.rows; row++) {
        for (size_t k = 0; k < left.columns; k++) {
            add_multiple(matrix_row(result, row), matrix_row(right, k), matrix_row(left, row)[k],
                         right.columns);
        }
    }
    return result;
}

/* Returns slightly more than the square of the largest singular value, or 0 when out of memory. It
 * raises the Gram matrix to a high power, and takes the matching root of the trace. */
static double largest_power(Matrix transposed, Matrix matrix)
{
    Matrix power = matrix_product(transposed, matrix);
    for (int i = 0; i < SQUARINGS; i++) {
        const Matrix squared = matrix_product(power, power);
        free(power.at);
        power = squared;
    }
    double trace = 0;
    for (size_t i = 0; power.at != NULL && i < power.rows; i++) {
        trace += matrix_row(power, i)[i];
    }
    free(power.at);
    return pow(trace, 1 / exp2(SQUARINGS));
}

/* The iteration X = 2 X - X A X (Ben-Israel and Cohen 1966) converges for the large singular values
 * first. Stopping it early therefore limits the gain of the small ones. */
Matrix matrix_inverse(Matrix matrix)
{
    Matrix inverse = matrix_transposed(matrix);
    const size_t count = inverse.rows * inverse.columns;
    const double power = largest_power(inverse, matrix);
    bool is_valid = power > 0;
    for (size_t i = 0; is_valid && i < count; i++) {
        inverse.at[i] /= power;
    }
    for (int step = 0; is_valid && step < INVERSE_STEPS; step++) {
        const Matrix projection = matrix_product(inverse, matrix);
        const Matrix projected = matrix_product(projection, inverse);
        is_valid = projected.at != NULL;
        for (size_t i = 0; is_valid && i < count; i++) {
            inverse.at[i] += inverse.at[i] - projected.at[i];
        }
        free(projection.at);
        free(projected.at);
    }
    if (!is_valid) {
        free(inverse.at);
        return (Matrix){0};
    }
    return inverse;
}
