/* The convex hull of points on the unit sphere, through qhull. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "dsp/core/geometry.h"

/* Points that lie in one plane make one face, however many they are. */
typedef struct {
    Vector normal;     /* outward */
    double distance;   /* from the centre; negative if the centre is outside */
    uint32_t *corners; /* point numbers, in order round the face */
    size_t corner_count;
} HullFace;

typedef struct {
    HullFace *faces;
    size_t face_count;
    uint32_t *corner_storage;
} Hull;

/* The points must not all lie in one plane. hull_release() is safe whatever the result. */
bool hull_build(Hull *hull, const Vector *points, size_t count, Error *error);
void hull_release(Hull *hull);
