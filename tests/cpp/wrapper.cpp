// The C++ header gives the bits and the errors of the C functions that it wraps.
#include <array>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string>
#include <vector>

#include "../c/support.h"

// Unreal's, Windows' and X11's macros, with bodies that compile nowhere.
#define check(...) )
#define verify(...) )
#define ensure(...) )
#define min(a, b) )
#define max(a, b) )
#define PI )
#define TWO_PI )
#define near )
#define far )
#define small )
#define IN )
#define OUT )
#define ERROR )
#define Status )
#define None )

#include "surflet.hpp"

using surflet::Generator;
using surflet::Grid;
using surflet::Output;
using surflet::Points;

static const char RECIPE[] = "size = 20\nfbm(flow(frequency: 1 / size, spin: 1), octaves: 3)";

static bool says(const surflet::Outcome &outcome, SurfletStatus status, const char *words) {
    return !outcome && outcome.status() == status && outcome.message().find(words) != std::string::npos;
}

static void grids(const Generator &noise) {
    SurfletGrid grid = grid_of(5, 4, 3);
    grid.start[0] = -7, grid.start[1] = 1LL << 40, grid.start[2] = 2;
    grid.step[0] = 0.5, grid.step[1] = 2, grid.step[2] = 3;
    grid.origin[0] = 0.1, grid.origin[1] = 0.2, grid.origin[2] = 0.3;
    grid.time = 1.5;
    const Grid built = Grid(5, 4, 3).start(-7, 1LL << 40, 2).step(0.5, 2, 3).origin(0.1, 0.2, 0.3).time(1.5).threads(2);
    CHECK(built.raw.threads == 2);

    std::vector<std::uint16_t> words(120), c_words(120);
    std::vector<float> gradients(360), hessians(720), c_gradients(360), c_hessians(720);
    SurfletOutput output = output_to(c_words.data(), 120);
    output.format = SURFLET_FORMAT_U16;
    output.gradients = c_gradients.data(), output.gradients_len = 360;
    output.hessians = c_hessians.data(), output.hessians_len = 720;
    output.row_pitch = 7, output.slice_pitch = 40, output.range_low = -0.5f, output.range_high = 0.75f;
    OK(surflet_fill_grid(noise.get(), &grid, &output));
    CHECK(noise.fill(built, Output(words).gradients(gradients).hessians(hessians).pitch(7, 40).range(-0.5f, 0.75f)));
    CHECK(words == c_words && gradients == c_gradients && hessians == c_hessians && words[0] != words[1]);

    float plain[6], c_plain[6], unit[6], normals[18], c_normals[18];
    std::array<std::uint8_t, 6> bytes;
    OK(surflet_fill_2d(noise.get(), 3, 4, 3, 2, 2.5, c_plain, 6));
    const Grid flat = Grid(3, 2).start(3, 4).step(2.5);
    CHECK(noise.fill(flat, plain) && SAME(plain, c_plain, 6));
    CHECK(noise.fill(flat, Output::unit(unit).range(-1, 1)) && unit[5] == (plain[5] + 1) / 2);
    CHECK(noise.fill(flat, Output(bytes).range(-1, 1)) && bytes[5] == static_cast<int>(unit[5] * 255 + 0.5f));
    OK(surflet_fill_normals(noise.get(), &flat.raw, 9, SURFLET_UP_Z, c_normals, 18));
    CHECK(noise.fill_normals(flat, 9, SURFLET_UP_Z, normals) && SAME(normals, c_normals, 18));
    CHECK(says(noise.fill(flat, {plain, 5}), SURFLET_ERROR_BUFFER_TOO_SMALL, "values"));
    CHECK(says(noise.fill(Grid(6), plain), SURFLET_ERROR_UNSUPPORTED, "flow"));
    CHECK(says(noise.fill(Grid(1, 1, 1, 6), plain), SURFLET_ERROR_UNSUPPORTED, "flow"));
}

static void lists(const Generator &noise) {
    struct Vertex {
        char tag;
        double x, y;
    } vertices[2] = {{'a', 1.5, 2}, {'b', -30, 4}};
    const float packed[] = {1.5f, 2, -30, 4}, xs[] = {1.5f, -30}, ys[] = {2, 4};
    float expected[2], velocities[4];
    OK(surflet_fill_at(noise.get(), packed, 2, 2, expected));
    for (const Points &points : {Points::packed(packed, 2, 2), Points({xs, ys}, 2).threads(2),
                                 Points({&vertices[0].x, &vertices[0].y}, 2, sizeof(Vertex)),
                                 Points::packed(&vertices[0].x, 2, 2, sizeof(Vertex))}) {
        float values[2] = {};
        CHECK(noise.fill(points, values) && SAME(values, expected, 2));
        CHECK(noise.fill(points.time(1), values) && values[0] != expected[0]);
    }

    const double position[] = {-30, 4};
    float value, gradient[2], hessian[3];
    OK(surflet_sample(noise.get(), position, 2, &value, gradient, hessian));
    const surflet::Sample sample = *noise.sample_with_hessian(position);
    CHECK(*noise.sample({-30, 4}) == value && sample.value == value);
    CHECK(SAME(gradient, sample.gradient.data(), 2) && SAME(hessian, sample.hessian.data(), 3));
    CHECK(noise.sample_with_gradient(position)->gradient == sample.gradient);
    CHECK(noise.fill_curl(Points::packed(packed, 2, 2), velocities) && velocities[2] == gradient[1]);
    CHECK(says(noise.fill(Points::packed(packed, 9, 0), expected), SURFLET_ERROR_INVALID_ARGUMENT, "9"));
}

static void generators() {
    surflet::Settings settings(SURFLET_KIND_CELLULAR);
    settings.seed = 9, settings.metric = SURFLET_METRIC_MANHATTAN;
    Generator cells = *Generator::create(settings);
    const auto again = Generator::parse(cells.recipe(), 9), portable = cells.with_simd_cap(SURFLET_SIMD_PORTABLE);
    CHECK(*again->sample({1, 2}) == *cells.sample({1, 2}) && cells.bounds(2)->high > 1.9f);
    CHECK(portable->simd_level() == SURFLET_SIMD_PORTABLE && portable->simd_name() == std::string("portable"));
    CHECK(*Generator::parse("a = 1\nx * a", 0, {{"a", 2.5}})->sample({2}) == 5);

    const Generator moved = std::move(cells);
    CHECK(moved && !cells && cells.recipe().empty() && says(cells.sample({1}), SURFLET_ERROR_NULL_POINTER, "generator"));
    CHECK(says(Generator::parse("simplx()", 0), SURFLET_ERROR_RECIPE, "simplex"));
    CHECK(says(Generator::parse(std::string("x\0+ y", 5), 0), SURFLET_ERROR_RECIPE, "column 2"));
    CHECK(says(Generator::create(surflet::Settings(99)), SURFLET_ERROR_INVALID_ARGUMENT, "kind"));
    CHECK(surflet::version() == SURFLET_VERSION);
}

static void worlds() {
    const char *recipe = "size = 4\nhalf = size / 2\nslope = x * half + time\n[slope, min(fbm(y, 1, 2,5), 1), image(mask, 2, filter: nearest)]";
    const std::uint8_t mask[] = {0, 51, 102, 255};
    const Generator world = *Generator::parse(recipe, 1, {{"size", 6}}, {{"mask", mask, 2, 2}});
    CHECK(world.source().find("size = 6") == 0 && world.field_names() == std::vector<std::string>{"slope"});
    CHECK(world.result_names() == (std::vector<std::string>{"slope", "", ""}));
    const surflet::NamedNumber half = world.numbers().at(1);
    CHECK(half.name == "half" && half.value == 3 && half.is_derived && !world.numbers()[0].is_derived);
    CHECK(world.warnings().at(0).line == 4 && world.warnings()[0].column > 9);
    const auto refused = Generator::parse(std::string(recipe), 1);
    CHECK(says(refused, SURFLET_ERROR_RECIPE, "mask") && refused.line() == 4 && refused.column() > 20);

    struct Voxel {
        float density;
        std::uint8_t paint;
    };
    std::vector<Voxel> voxels(4);
    CHECK(world.fill_results(Grid(2, 2), {Output::member(voxels, &Voxel::density), Output(), Output::member(voxels, &Voxel::paint)}));
    CHECK(voxels[3].density == 3 && voxels[1].paint == 51 && voxels[3].paint == 255);
    const float position[] = {2, 0.5f};
    float first[1], second[1];
    CHECK(world.fill_results(Points::packed(position, 2, 1), {first, second}) && first[0] == 6 && second[0] == 0.5f);
    CHECK(world.fill_results(Grid(1, 1).start(5, 7), std::vector<Output>{first, second}) && first[0] == 15 && second[0] == 1);
    CHECK(*world.field("slope")->sample({1}, 10) == 13 && *world.result(2)->sample({0.5, 1.5}) == 0.4f);
    CHECK(says(world.field("size"), SURFLET_ERROR_INVALID_ARGUMENT, "is a number"));
    CHECK(world.sample_with_gradient({1, 0}, 10)->value == 13 && says(world.field("hills"), SURFLET_ERROR_INVALID_ARGUMENT, "hills"));

    const surflet::Bounds bounds = *world.bounds_in({1, 0}, {2, 9}, 10);
    CHECK(bounds.low <= 13 && bounds.low > 12.99f && bounds.high >= 16 && bounds.high < 16.01f);
    const surflet::Bounds of_grid = *world.bounds_in(Grid(3, 3).start(-4).step(-0.5).time(10));
    CHECK(of_grid.low == bounds.low && of_grid.high == bounds.high);
    const surflet::Scatter box({1, 0}, {101, 100}, 1);
    CHECK(world.scatter(box)->size() > 5000 && world.scatter(box.time(-999))->empty());
    CHECK(world.scatter(box)->at(0).id != world.scatter(box.seed(1))->at(0).id);
    CHECK(says(world.scatter({{0, 0}, {1, 1}, 0}), SURFLET_ERROR_INVALID_ARGUMENT, "spacing"));
    const std::string shader = *world.shader(SURFLET_SHADER_WGSL, "land", 2);
    CHECK(shader.find("fn land(") != std::string::npos && shader.back() == '\n');
    CHECK(says(world.shader(SURFLET_SHADER_WGSL, "a b", 2), SURFLET_ERROR_INVALID_ARGUMENT, "name"));
    CHECK(Generator().source().empty() && Generator().numbers().empty());
}

int main() {
    const auto noise = Generator::parse(RECIPE, 5);
    grids(*noise);
    lists(*noise);
    generators();
    worlds();
}
