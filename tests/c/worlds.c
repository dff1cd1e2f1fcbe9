/* Whole worlds: several results, images, warnings, named numbers and bounds over a box. */
#include "support.h"

static const char WORLD[] = "size = 40\n"
                            "half = size / 2\n"
                            "height = 9 * fbm(simplex(frequency: 1 / half), 4, 2,5)\n"
                            "density = at(height, [x, z]) - y + time\n"
                            "[density, perlin(frequency: 0.1)]";

static void errors_and_warnings_have_places(const SurfletGenerator *world) {
    SurfletGenerator *refused = NULL;
    const char *message;
    uint32_t line, column;
    CHECK(surflet_generator_parse("a = 1\n  simplx()", 0, &refused) == SURFLET_ERROR_RECIPE);
    CHECK(surflet_last_error_line() == 2 && surflet_last_error_column() == 3);

    CHECK(surflet_generator_warning_count(world) == 1 && surflet_generator_warning_count(NULL) == 0);
    OK(surflet_generator_warning(world, 0, &message, &line, &column));
    CHECK(line == 3 && column == 52 && strstr(message, "decimal comma"));
    CHECK(surflet_generator_warning(world, 1, &message, NULL, NULL) == SURFLET_ERROR_INVALID_ARGUMENT);
    CHECK(surflet_last_error_line() == 0 && surflet_last_error_column() == 0);
}

static void a_saved_world_keeps_its_sliders(void) {
    const char *name = "size", *source;
    double value = 64;
    uint32_t is_derived;
    SurfletGenerator *changed;
    OK(surflet_generator_parse_with(WORLD, 5, &name, &value, 1, &changed));
    OK(surflet_generator_source(changed, &source));
    SurfletGenerator *reopened = parse(source);
    surflet_generator_free(changed);

    CHECK(surflet_generator_number_count(reopened) == 2);
    OK(surflet_generator_number(reopened, 0, &name, &value, &is_derived));
    CHECK(!strcmp(name, "size") && value == 64 && !is_derived);
    OK(surflet_generator_number(reopened, 1, &name, &value, &is_derived));
    CHECK(!strcmp(name, "half") && value == 32 && is_derived);
    surflet_generator_free(reopened);
}

static void fields_and_results_have_names(const SurfletGenerator *world) {
    const char *name;
    SurfletGenerator *height = NULL;
    CHECK(surflet_generator_field_count(world) == 2 && surflet_generator_result_count(world) == 2);
    OK(surflet_generator_result_name(world, 0, &name));
    CHECK(!strcmp(name, "density"));
    OK(surflet_generator_field_name(world, 0, &name));
    CHECK(surflet_generator_field(world, "size", &height) != SURFLET_OK && !height);
    OK(surflet_generator_field(world, name, &height));

    const double on_map[] = {3, 4}, in_world[] = {3, 0, 4};
    float ground, density;
    OK(surflet_sample(height, on_map, 2, &ground, NULL, NULL));
    OK(surflet_sample_at_time(world, in_world, 3, 2.0, &density, NULL, NULL));
    CHECK(density == ground + 2.0f);
    surflet_generator_free(height);
}

typedef struct Vertex {
    float density, slope[3];
    uint8_t ore, spare[3];
} Vertex;

static void results_fill_the_members_of_a_vertex(const SurfletGenerator *world) {
    enum { COUNT = 9 * 5 * 4 };
    static Vertex vertices[COUNT];
    const SurfletGrid grid = grid_of(9, 5, 4);
    const size_t floats = sizeof(Vertex) / sizeof(float);
    SurfletOutput outputs[2] = {output_to(&vertices[0].density, COUNT * floats),
                                output_to(&vertices[0].ore, (COUNT - 1) * sizeof(Vertex) + 1)};
    outputs[0].gradients = vertices[0].slope;
    outputs[0].gradients_len = COUNT * floats - 1;
    outputs[0].values_stride = outputs[0].gradients_stride = floats;
    outputs[1].format = SURFLET_FORMAT_U8;
    outputs[1].values_stride = sizeof(Vertex);
    OK(surflet_fill_grid_results(world, &grid, outputs, 2));

    SurfletGenerator *second;
    uint8_t ores[COUNT];
    SurfletOutput packed = output_to(ores, COUNT);
    packed.format = SURFLET_FORMAT_U8;
    OK(surflet_generator_result(world, 1, &second));
    OK(surflet_fill_grid(second, &grid, &packed));
    surflet_generator_free(second);
    for (int i = 0; i < COUNT; i++) {
        const double position[] = {i % 9, i / 9 % 5, i / 45};
        Vertex expected = {0, {0}, ores[i], {0}};
        OK(surflet_sample(world, position, 3, &expected.density, expected.slope, NULL));
        CHECK(SAME(&vertices[i], &expected, 1));
    }
}

static void a_result_can_be_left_out(const SurfletGenerator *world) {
    const float position[] = {1, 2, 3};
    const SurfletPoints points = packed_points(position, 3, 1);
    float second = 9, expected;
    SurfletOutput outputs[3] = {output_to(NULL, 0), output_to(&second, 1), output_to(NULL, 0)};
    CHECK(surflet_fill_points_results(world, &points, outputs, 3) == SURFLET_ERROR_INVALID_ARGUMENT);
    CHECK(surflet_fill_points_results(world, &points, outputs, 1) == SURFLET_ERROR_NULL_POINTER);
    CHECK(surflet_fill_points_results(world, &points, NULL, 2) == SURFLET_ERROR_NULL_POINTER && second == 9);
    OK(surflet_fill_points_results(world, &points, outputs, 2));

    SurfletGenerator *alone = parse("perlin(frequency: 0.1)");
    OK(surflet_sample(alone, (double[]){1, 2, 3}, 3, &expected, NULL, NULL));
    CHECK(second == expected);
    surflet_generator_free(alone);
}

static void an_image_is_copied(void) {
    uint16_t pixels[] = {0, 65535, 13107, 0};
    SurfletImage image;
    SurfletGenerator *generator = NULL;
    OK(surflet_image_init(&image, sizeof image));
    image.name = "mask";
    image.format = SURFLET_FORMAT_U16;
    image.values = pixels;
    image.values_len = 3;
    image.count[0] = image.count[1] = 2;
    CHECK(surflet_generator_parse_with_images("image(mask, 2)", 0, NULL, NULL, 0, &image, 1, &generator) != SURFLET_OK);
    CHECK(strstr(surflet_last_error(), "images[0]") && !generator);
    image.values_len = 4;
    OK(surflet_generator_parse_with_images("image(mask, 2)", 0, NULL, NULL, 0, &image, 1, &generator));

    float value;
    memset(pixels, 0, sizeof pixels);
    OK(surflet_sample(generator, (double[]){0.5, 1.5}, 2, &value, NULL, NULL));
    CHECK(value == 0.2f);
    surflet_generator_free(generator);
}

static void a_box_in_the_sky_is_proved_empty(const SurfletGenerator *world) {
    const double low_corner[] = {0, 32, 0}, high_corner[] = {31, 63, 31};
    float low = 9, high = 9;
    CHECK(surflet_bounds_in(world, high_corner, low_corner, 3, 0, &low, &high) == SURFLET_ERROR_INVALID_ARGUMENT);
    CHECK(surflet_bounds_in(world, low_corner, NULL, 3, 0, &low, &high) == SURFLET_ERROR_NULL_POINTER);
    CHECK(surflet_bounds_in(world, low_corner, high_corner, 2, 0, &low, &high) == SURFLET_ERROR_UNSUPPORTED);
    CHECK(low == 9 && high == 9);
    OK(surflet_bounds_in(world, low_corner, high_corner, 3, 0, &low, &high));
    CHECK(-73 < low && low < high && high < 0);
    OK(surflet_bounds_in(world, low_corner, high_corner, 3, 100, &low, &high));
    CHECK(low > 0);
}

static void a_shader_says_how_long_it_is(const SurfletGenerator *world) {
    size_t size = 0, again = 0;
    char untouched = '?';
    CHECK(surflet_generator_shader(world, SURFLET_SHADER_GLSL, "land", 3, &untouched, 1, &size) == SURFLET_ERROR_BUFFER_TOO_SMALL);
    char *text = malloc(size);
    OK(surflet_generator_shader(world, SURFLET_SHADER_GLSL, "land", 3, text, size, &again));
    CHECK(untouched == '?' && again == size && strlen(text) + 1 == size && strstr(text, "float land("));
    CHECK(surflet_generator_shader(world, 3, "land", 3, text, size, &again) == SURFLET_ERROR_INVALID_ARGUMENT);
    CHECK(surflet_generator_shader(world, SURFLET_SHADER_WGSL, "land", 2, text, size, &again) == SURFLET_ERROR_UNSUPPORTED);
    CHECK(surflet_generator_shader(world, SURFLET_SHADER_HLSL, NULL, 3, text, size, &again) == SURFLET_ERROR_NULL_POINTER);
    CHECK(surflet_generator_shader(world, SURFLET_SHADER_HLSL, "land", 3, NULL, size, &again) == SURFLET_ERROR_NULL_POINTER);
    free(text);
}

void test_worlds(void) {
    SurfletGenerator *world = parse(WORLD);
    errors_and_warnings_have_places(world);
    a_shader_says_how_long_it_is(world);
    a_saved_world_keeps_its_sliders();
    fields_and_results_have_names(world);
    results_fill_the_members_of_a_vertex(world);
    a_result_can_be_left_out(world);
    an_image_is_copied();
    a_box_in_the_sky_is_proved_empty(world);
    surflet_generator_free(world);
}
