/* Bad input gets a status and a sentence that names the argument, and leaves the output untouched. */
#include "support.h"

#include <math.h>

static const float POSITIONS[8] = {0};
static float out[32];
static SurfletGenerator *made;

static void check_refusal(SurfletStatus actual, SurfletStatus expected, const char *word, int line) {
    int untouched = !made;
    for (size_t i = 0; i < LEN(out); i++) untouched &= out[i] == 7;
    if (actual != expected || !strstr(surflet_last_error(), word) || !untouched) failed(__FILE__, line, word);
}

#define REFUSED(status, word, call) check_refusal(call, SURFLET_ERROR_##status, word, __LINE__)

/* Each starts from good structs, and makes one change. */
#define WITH(change, status, word, call)                             \
    do {                                                             \
        SurfletSettings s;                                           \
        SurfletGrid grid = grid_of(4, 4, 0);                         \
        SurfletPoints points = packed_points(POSITIONS, 2, 4);       \
        SurfletOutput output = output_to(out, 16);                   \
        OK(surflet_settings_init(&s, sizeof s, SURFLET_KIND_CELLULAR)); \
        s.fractal = SURFLET_FRACTAL_FBM;                             \
        (void)grid, (void)points, (void)output, change;              \
        REFUSED(status, word, call);                                 \
    } while (0)
#define SETTINGS(change, word) WITH(change, INVALID_ARGUMENT, word, surflet_generator_new(&s, &made))
#define GRID(change, status, word) WITH(change, status, word, surflet_fill_grid(g, &grid, &output))
#define POINTS(change, status, word) WITH(change, status, word, surflet_fill_points(g, &points, &output))

static void making_generators(const SurfletGenerator *g) {
    const char *const names[] = {NULL};
    const double values[] = {1};
    REFUSED(NULL_POINTER, "settings", surflet_generator_new(NULL, &made));
    WITH((void)0, NULL_POINTER, "out", surflet_generator_new(&s, NULL));
    SETTINGS(s.struct_size = 0, "struct_size");
    SETTINGS(s.struct_size = sizeof s - 1, "struct_size");
    SETTINGS(s.struct_size = 1 << 30, "struct_size");
    SETTINGS(s.kind = 15, "kind");
    SETTINGS(s.fractal = -1, "fractal");
    SETTINGS(s.metric = 3, "metric");
    SETTINGS(s.octaves = 476, "from 1 to 24");
    SETTINGS(s.octaves = 0, "octaves");
    SETTINGS(s.frequency = NAN, "frequency");
    SETTINGS(s.frequency_scale[2] = INFINITY, "frequency_scale");
    SETTINGS(s.lacunarity = INFINITY, "lacunarity");
    SETTINGS(s.gain = NAN, "gain");
    SETTINGS(s.period[1] = -1, "period");
    SETTINGS(s.cellular_jitter = NAN, "jitter");
    SETTINGS((s.cellular_output = SURFLET_CELLULAR_EDGE, s.metric = SURFLET_METRIC_MANHATTAN), "metric: euclidean");
    SETTINGS(s.reserved = 1, "reserved");
    WITH((void)0, INVALID_ARGUMENT, "struct_size", surflet_settings_init(&s, sizeof &s, SURFLET_KIND_VALUE));
    REFUSED(NULL_POINTER, "grid", surflet_grid_init(NULL, sizeof(SurfletGrid)));
    REFUSED(NULL_POINTER, "recipe", surflet_generator_parse(NULL, 0, &made));
    REFUSED(RECIPE, "line 2, column 1", surflet_generator_parse("\nsimplx()", 0, &made));
    REFUSED(NULL_POINTER, "names", surflet_generator_parse_with("x", 0, NULL, values, 1, &made));
    REFUSED(NULL_POINTER, "names[0]", surflet_generator_parse_with("x", 0, names, values, 1, &made));
    REFUSED(INVALID_ARGUMENT, "cap", surflet_generator_with_simd_cap(g, 99, &made));
    REFUSED(NULL_POINTER, "recipe", surflet_generator_recipe(g, NULL));
    REFUSED(NULL_POINTER, "high", surflet_generator_bounds(g, 2, out, NULL));
    REFUSED(UNSUPPORTED, "serves 1 to 4", surflet_generator_bounds(g, 5, out, out + 1));
}

static void general_fills(const SurfletGenerator *g) {
    WITH((void)0, NULL_POINTER, "generator", surflet_fill_grid(NULL, &grid, &output));
    WITH((void)0, NULL_POINTER, "grid", surflet_fill_grid(g, NULL, &output));
    WITH((void)0, NULL_POINTER, "output", surflet_fill_points(g, &points, NULL));
    GRID(grid.struct_size = 4, INVALID_ARGUMENT, "struct_size of grid");
    GRID(output.struct_size = 33, INVALID_ARGUMENT, "struct_size of output");
    GRID(grid.dimensions = 0, INVALID_ARGUMENT, "dimensions");
    GRID(grid.dimensions = 5, INVALID_ARGUMENT, "dimensions");
    GRID(grid.step[1] = NAN, INVALID_ARGUMENT, "step along y");
    GRID(grid.origin[0] = INFINITY, INVALID_ARGUMENT, "origin along x");
    GRID(grid.start[0] = INT64_MAX, INVALID_ARGUMENT, "start");
    GRID(grid.time = NAN, INVALID_ARGUMENT, "time");
    GRID(grid.count[0] = grid.count[1] = UINT32_MAX, INVALID_ARGUMENT, "overflows");
    GRID(output.row_pitch = SIZE_MAX, INVALID_ARGUMENT, "overflows");
    GRID(output.row_pitch = 3, INVALID_ARGUMENT, "row_pitch");
    GRID(output.row_pitch = 5, BUFFER_TOO_SMALL, "needs 19");
    GRID(output.values_len = 15, BUFFER_TOO_SMALL, "values");
    GRID(output.values = NULL, NULL_POINTER, "values");
    GRID(output.values = (char *)out + 1, INVALID_ARGUMENT, "aligned");
    GRID(output.gradients_len = 32, NULL_POINTER, "gradients");
    GRID(output.gradients = out + 16, BUFFER_TOO_SMALL, "gradients");
    GRID(output.hessians = out + 16, UNSUPPORTED, "no second derivatives");
    GRID(output.format = 4, INVALID_ARGUMENT, "format");
    GRID(output.range_low = NAN, INVALID_ARGUMENT, "range");
    POINTS(points.struct_size = 8, INVALID_ARGUMENT, "struct_size of points");
    POINTS(points.dimensions = 9, INVALID_ARGUMENT, "dimensions");
    POINTS(points.axes[1] = NULL, NULL_POINTER, "axes[1]");
    POINTS(points.stride = 3, INVALID_ARGUMENT, "stride");
    POINTS(points.precision = 2, INVALID_ARGUMENT, "precision");
    POINTS(points.count = SIZE_MAX / 2, INVALID_ARGUMENT, "count");
    WITH((void)0, INVALID_ARGUMENT, "up", surflet_fill_normals(g, &grid, 1, 2, out, 32));
    WITH((void)0, INVALID_ARGUMENT, "height_scale", surflet_fill_normals(g, &grid, NAN, SURFLET_UP_Y, out, 32));
    WITH((void)0, BUFFER_TOO_SMALL, "normals", surflet_fill_normals(g, &grid, 1, SURFLET_UP_Y, out, 32));
    WITH(points.dimensions = 1, INVALID_ARGUMENT, "curl needs 2 or 3", surflet_fill_curl(g, &points, out, 32));
}

static void short_forms(const SurfletGenerator *g) {
    const double at[3] = {0};
    REFUSED(NULL_POINTER, "out", surflet_fill_2d(g, 0, 0, 4, 4, 1, NULL, 16));
    REFUSED(BUFFER_TOO_SMALL, "out holds 31", surflet_fill_3d(g, 0, 0, 0, 4, 4, 2, 1, out, 31));
    REFUSED(INVALID_ARGUMENT, "overflows", surflet_fill_3d(g, 0, 0, 0, 1u << 31, 1u << 31, 4, 1, out, 32));
    REFUSED(INVALID_ARGUMENT, "step", surflet_fill_2d(g, 0, 0, 4, 4, INFINITY, out, 16));
    REFUSED(NULL_POINTER, "positions", surflet_fill_at(g, NULL, 2, 4, out));
    REFUSED(INVALID_ARGUMENT, "dimensions", surflet_fill_at(g, POSITIONS, 0, 4, out));
    REFUSED(NULL_POINTER, "position", surflet_sample(g, NULL, 2, out, NULL, NULL));
    REFUSED(NULL_POINTER, "value", surflet_sample(g, at, 2, NULL, out, NULL));
    REFUSED(INVALID_ARGUMENT, "dimensions", surflet_sample(g, at, UINT32_MAX, out, NULL, NULL));
    REFUSED(UNSUPPORTED, "cellular", surflet_sample(g, at, 2, out, out + 1, out + 3));

    OK(surflet_fill_2d(g, 0, 0, 0, 9, 1, NULL, 0));
    OK(surflet_fill_3d(g, 0, 0, 0, UINT32_MAX, UINT32_MAX, 0, 1, out, 0));
    OK(surflet_fill_at(g, NULL, 3, 0, NULL));
}

void test_bad_input(void) {
    SurfletGenerator *generator = parse("cellular()");
    for (size_t i = 0; i < LEN(out); i++) out[i] = 7;
    making_generators(generator);
    short_forms(generator);
    general_fills(generator);
    surflet_generator_free(generator);
}
