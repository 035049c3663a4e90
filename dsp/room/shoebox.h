/* A rectangular room and its image sources (Allen and Berkley 1979). */
#pragma once

#include "dsp/core/geometry.h"
#include "dsp/filters/bands.h"
#include "dsp/room/air.h"

enum {
    /* The source itself, which is image 0, and its 62 reflections. */
    MAX_IMAGES = 63,
};

/* Within this many metres outside the walls, reflections fade away. */
#define OUTSIDE_FADE_METRES 0.5

typedef struct {
    Vector rooms_away; /* whole numbers */
    Vector mirror;     /* -1 along an axis where that number is odd, else 1 */
    unsigned order;
    unsigned bounces[WALL_COUNT];
} Image;

/* By rising order. Image 1 + w is the reflection in wall w. */
void shoebox_list_images(Image images[MAX_IMAGES]);

/* How many images there are up to that order, the source itself included: 1, 7, 25, 63. */
static inline size_t shoebox_image_count(size_t order)
{
    return (2 * order + 1) * (2 * order * order + 2 * order + 3) / 3;
}

REALTIME static inline Vector shoebox_mirror(const Room *room, const Image *image, Vector point)
{
    const Vector centre = vector_add(room->centre, vector_multiply(image->rooms_away, room->size));
    return vector_add(centre, vector_multiply(image->mirror, vector_subtract(point, room->centre)));
}

/* A point's image in one wall. */
Vector shoebox_reflect(const Room *room, Wall wall, Vector point);

/* The amplitude that the walls leave of an image. */
REALTIME Bands shoebox_reflectance(const Room *room, const Image *image);

/* 1 for a point in the room, falling to 0 just outside it. */
REALTIME double shoebox_presence(const Room *room, Vector point);

/* No path of that order is longer while its two ends have any presence. */
double shoebox_longest_path(Vector size, unsigned order);
