#include "dsp/room/shoebox.h"

#include <stdlib.h>

/* A ray from an image that is `rooms_away` rooms along an axis bounces off the two walls of that
 * axis in turn. If the count is odd, the wall on the image's side gets the extra bounce. */
static void count_bounces(ImageSource *image, int rooms_away, Wall positive, Wall negative)
{
    const unsigned count = (unsigned)abs(rooms_away);
    image->bounces[rooms_away > 0 ? positive : negative] = (count + 1) / 2;
    image->bounces[rooms_away > 0 ? negative : positive] = count / 2;
    image->order += count;
}

static ImageSource image_at(int x, int y, int z)
{
    ImageSource image = {
        .rooms_away = {x, y, z},
        .mirror = {x % 2 == 0 ? 1 : -1, y % 2 == 0 ? 1 : -1, z % 2 == 0 ? 1 : -1},
    };
    count_bounces(&image, x, WALL_RIGHT, WALL_LEFT);
    count_bounces(&image, y, WALL_FRONT, WALL_BACK);
    count_bounces(&image, z, WALL_CEILING, WALL_FLOOR);
    return image;
}

/* Sorts images by order. Within one order, the image with more bounces off an earlier wall of the
 * Wall enum comes first. */
static int compare_images(const void *first, const void *second)
{
    const ImageSource *a = first;
    const ImageSource *b = second;
    int difference = (int)a->order - (int)b->order;
    for (size_t wall = 0; wall < WALL_COUNT && difference == 0; wall++) {
        difference = (int)b->bounces[wall] - (int)a->bounces[wall];
    }
    const Vector apart = vector_subtract(a->rooms_away, b->rooms_away);
    return difference != 0 ? difference : (int)(apart.x + apart.y + apart.z);
}

void shoebox_list_images(ImageSource images[MAX_IMAGES])
{
    size_t count = 0;
    for (int x = -MAX_REFLECTION_ORDER; x <= MAX_REFLECTION_ORDER; x++) {
        for (int y = -MAX_REFLECTION_ORDER; y <= MAX_REFLECTION_ORDER; y++) {
            const int left = MAX_REFLECTION_ORDER - abs(x) - abs(y);
            for (int z = -left; z <= left; z++) {
                images[count++] = image_at(x, y, z);
            }
        }
    }
    qsort(images, count, sizeof(ImageSource), compare_images);
}

Vector shoebox_reflect(const Room *room, Wall wall, Vector point)
{
    static const int rooms_away[WALL_COUNT][3] = {{-1, 0, 0}, {1, 0, 0},  {0, 1, 0},
                                                  {0, -1, 0}, {0, 0, -1}, {0, 0, 1}};
    const ImageSource image =
        image_at(rooms_away[wall][0], rooms_away[wall][1], rooms_away[wall][2]);
    return shoebox_mirror(room, &image, point);
}

REALTIME Bands shoebox_reflectance(const Room *room, const ImageSource *image)
{
    Bands reflectance;
    for (size_t band = 0; band < BAND_COUNT; band++) {
        double energy = 1;
        for (size_t wall = 0; wall < WALL_COUNT; wall++) {
            for (unsigned bounce = 0; bounce < image->bounces[wall]; bounce++) {
                energy *= 1 - room->absorption[wall].at[band];
            }
        }
        reflectance.at[band] = sqrt(fmax(energy, 0));
    }
    return reflectance;
}

REALTIME double shoebox_presence(const Room *room, Vector point)
{
    const Vector offset = vector_subtract(point, room->centre);
    const Vector outside = {clamp(fabs(offset.x) - room->size.x / 2, 0, HUGE_VAL),
                            clamp(fabs(offset.y) - room->size.y / 2, 0, HUGE_VAL),
                            clamp(fabs(offset.z) - room->size.z / 2, 0, HUGE_VAL)};
    return clamp(1 - vector_length(outside) / OUTSIDE_FADE_METRES, 0, 1);
}

double shoebox_longest_path(Vector size, unsigned order)
{
    const double longest_side = fmax(size.x, fmax(size.y, size.z));
    return order * longest_side + vector_length(size) + 2 * OUTSIDE_FADE_METRES;
}
