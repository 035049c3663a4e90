/* Computes the convex hull of a set of points, such as directions on the unit sphere, with the
 * qhull library. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "dsp/core/geometry.h"

/* Any number of points that lie in one plane make a single face. */
typedef struct {
    Vector normal; /* The normal points outward. */
    /* This is the distance of the face's plane from the centre. It is negative if the centre is on
     * the outer side of the face. */
    double distance;
    uint32_t *corners; /* These are indices of points, in order round the face. */
    size_t corner_count;
} HullFace;

typedef struct {
    HullFace *faces;
    size_t face_count;
    uint32_t *corner_storage;
} Hull;

/* The points must not all lie in one plane. Call hull_release() whether this succeeds or fails. */
bool hull_build(Hull *hull, const Vector *points, size_t count, Error *error);
void hull_release(Hull *hull);
