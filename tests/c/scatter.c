/* Scattering. */
#include "support.h"

void test_scatter(void) {
    SurfletGenerator *forest = parse("0.5 + simplex(frequency: 0.02)");
    SurfletScatter box;
    size_t needed = 0, count = 0;
    OK(surflet_scatter_init(&box, sizeof box));
    box.high_corner[0] = box.high_corner[1] = box.high_corner[2] = 40;
    box.spacing = 3;
    for (box.dimensions = 2; box.dimensions <= 3; box.dimensions++) {
        CHECK(surflet_scatter(forest, &box, NULL, 0, &needed) == SURFLET_ERROR_BUFFER_TOO_SMALL && needed > 10);
        SurfletScatteredPoint *points = calloc(needed, sizeof *points);
        CHECK(surflet_scatter(forest, &box, points, needed - 1, &count) == SURFLET_ERROR_BUFFER_TOO_SMALL);
        CHECK(count == needed && points[0].id == 0 && strstr(surflet_last_error(), "points_len"));
        OK(surflet_scatter(forest, &box, points, needed, &count));
        for (size_t i = 0; i < count; i++) {
            CHECK(points[i].id != 0 && points[i].position[1] >= 0 && points[i].position[1] < 40);
            CHECK((points[i].position[2] == 0) == (box.dimensions == 2));
        }
        free(points);
    }
    count = 77;
    CHECK(surflet_scatter(forest, &box, NULL, 0, &count) == SURFLET_ERROR_INVALID_ARGUMENT && count == 77);
    box.dimensions = 2;
    CHECK(surflet_scatter(forest, &box, NULL, 1, &count) == SURFLET_ERROR_NULL_POINTER);
    CHECK(surflet_scatter(forest, &box, NULL, 0, NULL) == SURFLET_ERROR_NULL_POINTER);
    CHECK(surflet_scatter(forest, NULL, NULL, 0, &count) == SURFLET_ERROR_NULL_POINTER);
    CHECK(surflet_scatter(NULL, &box, NULL, 0, &count) == SURFLET_ERROR_NULL_POINTER);
    box.high_corner[0] = 0;
    OK(surflet_scatter(forest, &box, NULL, 0, &count));
    CHECK(count == 0);
    surflet_generator_free(forest);
}
