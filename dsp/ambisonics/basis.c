#include "dsp/ambisonics/basis.h"

Basis basis_of(unsigned order, bool is_flat)
{
    Basis basis = {order, is_flat, .count = harmonic_count(order)};
    for (size_t i = 0; i < basis.count; i++) {
        basis.scales[i] = harmonic_scale(i, is_flat);
    }
    return basis;
}

void basis_at(const Basis *basis, Vector direction, double *values)
{
    direction.z = basis->is_flat ? 0 : direction.z;
    harmonics_at(vector_direction(direction), basis->order, values);
    for (size_t i = 0; i < basis->count; i++) {
        values[i] = i < harmonic_count(basis->order) ? values[i] * basis->scales[i] : 0;
    }
}

Matrix basis_on_grid(const Basis *basis, const Grid *grid)
{
    const Matrix values =
        grid->points != NULL ? matrix_of_zeros(grid->count, basis->count) : (Matrix){0};
    for (size_t i = 0; values.at != NULL && i < grid->count; i++) {
        basis_at(basis, grid->points[i].direction, matrix_row(values, i));
    }
    return values;
}

Matrix basis_on_layout(const Basis *basis, const Layout *layout)
{
    const Matrix values = matrix_of_zeros(layout->output_count, basis->count);
    for (size_t i = 0; values.at != NULL && i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (loudspeaker_is_main(speaker)) {
            basis_at(basis, speaker->position, matrix_row(values, speaker->output));
        }
    }
    return values;
}

void matrix_weight_orders(Matrix matrix, OrderGains gains)
{
    for (size_t i = 0; matrix.at != NULL && i < matrix.rows * matrix.columns; i++) {
        matrix.at[i] *= gains.at[harmonic_order(i % matrix.columns)];
    }
}
