#include "dsp/panning/grid.h"

#include "base/memory.h"

/* Returns the number of directions on one circle of elevation. The number is a multiple of four,
 * which makes the grid symmetric. */
static size_t count_on_circle(double elevation, double step)
{
    return 4 * (size_t)fmax(1, round(M_PI_2 * cos(elevation) / step));
}

static void add_circle(Grid *grid, double elevation, double weight)
{
    const size_t count = count_on_circle(elevation, grid->step);
    for (size_t i = 0; i < count; i++) {
        const Polar polar = {360 * (double)i / (double)count, degrees(elevation), 1};
        grid->points[grid->count++] =
            (GridDirection){vector_from_polar(polar), weight / (double)count};
    }
}

Grid grid_create(double widest_step, bool is_flat)
{
    const size_t circles = is_flat ? 1 : (size_t)ceil(M_PI / widest_step);
    const double height = M_PI / (double)circles;
    Grid grid = {.step = is_flat ? widest_step : height};
    grid.points = ALLOCATE(GridDirection, (circles * count_on_circle(0, grid.step)));
    for (size_t i = 0; grid.points != NULL && i < circles; i++) {
        const double elevation = ((double)i + 0.5) * height - M_PI_2;
        add_circle(&grid, elevation, cos(elevation) * sin(height / 2));
    }
    return grid;
}
