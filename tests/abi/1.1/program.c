/* A program written against version 1.1.0. It calls every function that 1.0.0 lacks. */
#include "surflet.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : (printf("line %d: %s\n", __LINE__, surflet_last_error()), exit(1)))
#define OK(call) CHECK((call) == SURFLET_OK)

static const char RECIPE[] = "size = 3\nslope = x * size + time\n[slope, fbm(y, 1, 2,5) + image(mask, 1)]";

static SurfletGenerator *parse(void) {
    static const float PIXEL = 7;
    SurfletGenerator *world;
    SurfletImage mask;
    CHECK(surflet_generator_parse(RECIPE, 0, &world) == SURFLET_ERROR_RECIPE);
    CHECK(surflet_last_error_line() == 3 && surflet_last_error_column() > 20);
    OK(surflet_image_init(&mask, sizeof mask));
    mask.name = "mask";
    mask.values = &PIXEL;
    mask.values_len = 1;
    OK(surflet_generator_parse_with_images(RECIPE, 0, NULL, NULL, 0, &mask, 1, &world));
    return world;
}

static void describe(const SurfletGenerator *world) {
    const char *text;
    uint32_t line, column, is_derived;
    double value;
    OK(surflet_generator_source(world, &text));
    CHECK(strcmp(text, RECIPE) == 0);
    OK(surflet_generator_warning(world, 0, &text, &line, &column));
    CHECK(surflet_generator_warning_count(world) >= 1 && line == 3);
    OK(surflet_generator_number(world, 0, &text, &value, &is_derived));
    CHECK(surflet_generator_number_count(world) == 1 && strcmp(text, "size") == 0 && value == 3 && !is_derived);
    OK(surflet_generator_field_name(world, 0, &text));
    CHECK(surflet_generator_field_count(world) == 1 && strcmp(text, "slope") == 0);
    OK(surflet_generator_result_name(world, 1, &text));
    CHECK(surflet_generator_result_count(world) == 2 && *text == 0);

    size_t size;
    CHECK(surflet_generator_shader(world, SURFLET_SHADER_WGSL, "land", 2, NULL, 0, &size) == SURFLET_ERROR_BUFFER_TOO_SMALL);
    char *shader = malloc(size);
    OK(surflet_generator_shader(world, SURFLET_SHADER_WGSL, "land", 2, shader, size, &size));
    CHECK(strstr(shader, "fn land(origin: vec2<i32>, offset: vec2<f32>, time: f32) -> f32"));
    free(shader);
}

static void fill(const SurfletGenerator *world) {
    static const float POSITION[] = {5, 6};
    float pairs[4];
    SurfletOutput outputs[2];
    for (size_t i = 0; i < 2; i++) {
        OK(surflet_output_init(&outputs[i], sizeof outputs[i]));
        outputs[i].values = pairs + i;
        outputs[i].values_len = 3;
        outputs[i].values_stride = 2;
    }
    SurfletGrid grid;
    OK(surflet_grid_init(&grid, sizeof grid));
    grid.count[0] = 2;
    OK(surflet_fill_grid_results(world, &grid, outputs, 2));
    CHECK(pairs[2] == 3 && pairs[3] == 7);

    SurfletPoints points;
    OK(surflet_points_init(&points, sizeof points));
    points.dimensions = 2;
    points.axes[0] = &POSITION[0];
    points.axes[1] = &POSITION[1];
    points.count = 1;
    OK(surflet_fill_points_results(world, &points, outputs, 2));
    CHECK(pairs[0] == 15 && pairs[1] == 13);
}

static void query(const SurfletGenerator *world) {
    static const double LOW[] = {1, 0}, HIGH[] = {2, 9};
    SurfletGenerator *slope, *second;
    float value, low, high;
    OK(surflet_generator_field(world, "slope", &slope));
    OK(surflet_generator_result(world, 1, &second));
    OK(surflet_sample_at_time(slope, LOW, 2, 10, &value, NULL, NULL));
    OK(surflet_bounds_in(second, LOW, HIGH, 2, 0, &low, &high));
    CHECK(value == 13 && low <= 7 && high >= 16 && high < 17);

    SurfletScatter box;
    SurfletScatteredPoint found[100];
    size_t count;
    OK(surflet_scatter_init(&box, sizeof box));
    box.high_corner[0] = box.high_corner[1] = 10;
    OK(surflet_scatter(second, &box, found, 100, &count));
    CHECK(count > 40 && found[count - 1].position[1] < 10 && found[count - 1].position[2] == 0);
    surflet_generator_free(slope);
    surflet_generator_free(second);
}

int main(void) {
    SurfletGenerator *world = parse();
    describe(world);
    fill(world);
    query(world);
    surflet_generator_free(world);
    return 0;
}
