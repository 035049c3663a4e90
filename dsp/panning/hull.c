#include "dsp/panning/hull.h"

#include <libqhull_r/qhull_ra.h>

#include "base/memory.h"

enum {
    DIMENSIONS = 3,
    /* By Euler's formula, the faces of a polyhedron have fewer than this many corners in total for
     * each vertex. */
    CORNERS_PER_POINT = 6,
};

static bool copy_faces(Hull *hull, qhT *qh, size_t point_count)
{
    const size_t max_corners = CORNERS_PER_POINT * point_count;
    hull->faces = ALLOCATE(HullFace, (size_t)qh->num_facets);
    hull->corner_storage = ALLOCATE(uint32_t, max_corners);
    if (hull->faces == NULL || hull->corner_storage == NULL) {
        return false;
    }
    size_t used = 0;
    for (facetT *facet = qh->facet_list; facet->next != NULL; facet = facet->next) {
        HullFace *face = &hull->faces[hull->face_count++];
        face->normal = (Vector){facet->normal[0], facet->normal[1], facet->normal[2]};
        face->distance = -facet->offset;
        face->corners = hull->corner_storage + used;

        setT *vertices = qh_facet3vertex(qh, facet);
        const int count = qh_setsize(qh, vertices);
        for (int i = 0; i < count && used < max_corners; i++) {
            const vertexT *vertex = SETelemt_(vertices, i, vertexT);
            face->corners[face->corner_count++] = (uint32_t)qh_pointid(qh, vertex->point);
            used++;
        }
        qh_settempfree(qh, &vertices);
    }
    return true;
}

/* Calls copy_faces() under setjmp(), because qhull reports a failure with longjmp(). */
static bool copy_faces_guarded(Hull *hull, qhT *qh, size_t point_count)
{
    if (setjmp(qh->errexit) != 0) {
        qh->NOerrexit = True;
        return false;
    }
    qh->NOerrexit = False;
    const bool copied = copy_faces(hull, qh, point_count);
    qh->NOerrexit = True;
    return copied;
}

static bool run_qhull(Hull *hull, coordT *coordinates, size_t count, FILE *messages)
{
    /* These options merge faces that are coplanar except for rounding, so that chance does not
     * decide how they are split. */
    char options[] = "qhull C-1e-7 Pp";
    qhT qh;
    qh_zero(&qh, messages);
    const int status =
        qh_new_qhull(&qh, DIMENSIONS, (int)count, coordinates, False, options, NULL, messages);
    const bool built = status == 0 && copy_faces_guarded(hull, &qh, count);

    int blocks_left = 0;
    int bytes_left = 0;
    qh_freeqhull(&qh, !qh_ALL);
    qh_memfreeshort(&qh, &blocks_left, &bytes_left);
    return built;
}

bool hull_build(Hull *hull, const Vector *points, size_t count, Error *error)
{
    *hull = (Hull){0};
    coordT *coordinates = ALLOCATE(coordT, (DIMENSIONS * count));
    char *message_text = NULL;
    size_t message_size = 0;
    FILE *messages = open_memstream(&message_text, &message_size);
    bool built = false;
    if (coordinates != NULL && messages != NULL) {
        for (size_t i = 0; i < count; i++) {
            coordinates[DIMENSIONS * i] = points[i].x;
            coordinates[DIMENSIONS * i + 1] = points[i].y;
            coordinates[DIMENSIONS * i + 2] = points[i].z;
        }
        built = run_qhull(hull, coordinates, count, messages);
    }
    if (messages != NULL) {
        fclose(messages);
    }
    free(message_text);
    free(coordinates);
    return built || FAIL(error, "cannot join these %zu directions into triangles", count);
}

void hull_release(Hull *hull)
{
    free(hull->faces);
    free(hull->corner_storage);
    *hull = (Hull){0};
}
