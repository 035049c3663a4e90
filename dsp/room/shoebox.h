/* The image source method for the early reflections of a rectangular (shoebox) room (Allen and
 * Berkley 1979). */
#pragma once

#include "dsp/core/geometry.h"
#include "dsp/filters/bands.h"
#include "dsp/room/air.h"

enum {
    /* This counts the source itself, which is image 0, and its 62 reflections. */
    MAX_IMAGES = 63,
};

/* Reflections fade out over this many metres outside the walls. */
#define OUTSIDE_FADE_METRES 0.5

typedef struct {
    Vector rooms_away; /* The image lies this whole number of rooms away along each axis. */
    Vector mirror;     /* This is -1 on an axis where rooms_away is odd, and 1 on the others. */
    unsigned order;
    unsigned bounces[WALL_COUNT];
} ImageSource;

/* Lists the images by rising order of reflection. Image 1 + w is the reflection in wall w. */
void shoebox_list_images(ImageSource images[MAX_IMAGES]);

/* Returns the number of images up to the given order, including the source itself: 1, 7, 25 or
 * 63. */
static inline size_t shoebox_image_count(size_t order)
{
    return (2 * order + 1) * (2 * order * order + 2 * order + 3) / 3;
}

REALTIME static inline Vector shoebox_mirror(const Room *room, const ImageSource *image,
                                             Vector point)
{
    const Vector centre = vector_add(room->centre, vector_multiply(image->rooms_away, room->size));
    return vector_add(centre, vector_multiply(image->mirror, vector_subtract(point, room->centre)));
}

/* Returns the mirror image of a point in one wall. */
Vector shoebox_reflect(const Room *room, Wall wall, Vector point);

/* Returns the amplitude gain of an image in each band, after all its bounces off the walls. */
REALTIME Bands shoebox_reflectance(const Room *room, const ImageSource *image);

/* Returns 1 for a point in the room. The result falls to 0 at OUTSIDE_FADE_METRES outside the
 * walls. */
REALTIME double shoebox_presence(const Room *room, Vector point);

/* Returns an upper bound, in metres, on the length of a path of the given order. It holds while
 * shoebox_presence() is above 0 at both ends of the path. */
double shoebox_longest_path(Vector size, unsigned order);
