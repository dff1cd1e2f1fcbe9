// A small ray caster, in place of a game's renderer. Nothing here uses Surflet.
#include "world.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <optional>

/// A position, a direction, or red, green and blue.
using Triple = std::array<double, 3>;

constexpr int WIDTH = 1000, HEIGHT = 400;
constexpr Triple EYE = {12.3, 132.4, 12.6}, TO_SUN = {0.62, 0.62, -0.48};
constexpr Triple HAZE = {196, 214, 232}, SKY = {86, 140, 214}, SEA = {44, 104, 156}, SAND = {206, 190, 138};
constexpr Triple GRASS = {106, 156, 66}, EARTH = {124, 94, 62}, ROCK = {132, 128, 122}, LEAVES = {48, 104, 46}, SNOW = {246, 248, 252};

struct Hit {
    double distance;
    Triple colour;
};

static Triple blend(const Triple &from, const Triple &to, double share) {
    Triple mixed;
    for (std::size_t i = 0; i < 3; i++) mixed[i] = from[i] + (to[i] - from[i]) * std::clamp(share, 0.0, 1.0);
    return mixed;
}

static Triple along(const Triple &start, const Triple &direction, double distance) {
    return {start[0] + direction[0] * distance, start[1] + direction[1] * distance, start[2] + direction[2] * distance};
}

static Triple lit(const Triple &colour, const Triple &normal, bool is_shaded) {
    const double facing = normal[0] * TO_SUN[0] + normal[1] * TO_SUN[1] + normal[2] * TO_SUN[2];
    return along({}, colour, 0.5 + 0.12 * normal[1] + (is_shaded ? 0 : 0.7 * std::max(facing, 0.0)));
}

/// Where a ray meets a block, or else leaves them all.
struct Walk {
    Block block = Block::Air;
    double distance = 0;
    Triple normal = {};
};

static Walk walk(const Blocks &blocks, const Triple &start, const Triple &direction) {
    int cell[3];
    Triple next_wall;
    for (std::size_t axis = 0; axis < 3; axis++) {
        cell[axis] = static_cast<int>(std::floor(start[axis]));
        next_wall[axis] = (cell[axis] + (direction[axis] > 0) - start[axis]) / direction[axis];
    }
    Walk found;
    while (found.block == Block::Air && Blocks::contains(cell[0], cell[1], cell[2])) {
        const auto axis = static_cast<std::size_t>(std::min_element(next_wall.begin(), next_wall.end()) - next_wall.begin());
        const int step = direction[axis] > 0 ? 1 : -1;
        cell[axis] += step;
        found = {blocks.at(cell[0], cell[1], cell[2]), next_wall[axis], {}};
        found.normal[axis] = -step;
        next_wall[axis] += step / direction[axis];
    }
    return found;
}

static Hit shade_block(const Blocks &blocks, const Walk &found, const Triple &direction) {
    const Triple outside = along(along(EYE, direction, found.distance), found.normal, 1e-3);
    const Triple soil = outside[1] < SEA_LEVEL + 2.5 ? SAND : found.normal[1] > 0 ? GRASS : blend(GRASS, EARTH, 0.6);
    const Triple colours[] = {{}, soil, ROCK, EARTH, LEAVES};
    const bool is_shaded = walk(blocks, outside, TO_SUN).block != Block::Air;
    return {found.distance, lit(colours[static_cast<int>(found.block)], found.normal, is_shaded)};
}

/// Blends the four nearest samples.
static double read_map(const std::vector<float> &map, double x, double z) {
    const double column = std::clamp(x / DistantLand::STEP, 0.0, DistantLand::SAMPLES - 1.001);
    const double row = std::clamp(z / DistantLand::STEP, 0.0, DistantLand::SAMPLES - 1.001);
    const float *corner = &map[static_cast<std::size_t>(row) * DistantLand::SAMPLES + static_cast<std::size_t>(column)];
    const auto across = [&](const float *pair) { return pair[0] + (pair[1] - pair[0]) * (column - std::floor(column)); };
    return across(corner) + (across(corner + DistantLand::SAMPLES) - across(corner)) * (row - std::floor(row));
}

static Triple shade_land(const DistantLand &land, const Triple &place) {
    const auto [x, y, z] = place;
    const double along_x = (read_map(land.heights, x + 2, z) - read_map(land.heights, x - 2, z)) / 4;
    const double along_z = (read_map(land.heights, x, z + 2) - read_map(land.heights, x, z - 2)) / 4;
    const double up = 1 / std::hypot(along_x, along_z, 1.0);
    const Triple green = blend(GRASS, LEAVES, read_map(land.forest, x, z));
    const Triple ground = blend(blend(SAND, green, y - SEA_LEVEL - 1), ROCK, (y - 130) / 50);
    return lit(blend(ground, SNOW, (y - 330 + 110 * up) / 25), {-along_x * up, up, -along_z * up}, false);
}

static std::optional<Hit> march(const DistantLand &land, const Triple &direction, double distance) {
    for (; distance < DistantLand::SAMPLES * DistantLand::STEP; distance *= 1.002) {
        const Triple place = along(EYE, direction, distance);
        if (place[1] < read_map(land.heights, place[0], place[2])) return Hit{distance, shade_land(land, place)};
    }
    return std::nullopt;
}

static Triple colour_towards(const Blocks &blocks, const DistantLand &land, const Triple &direction) {
    const Walk near = walk(blocks, EYE, direction);
    std::optional<Hit> hit = near.block == Block::Air ? march(land, direction, near.distance) : shade_block(blocks, near, direction);
    const double to_sea = (SEA_LEVEL + 0.9 - EYE[1]) / direction[1];
    if (to_sea > 0 && (!hit || hit->distance > to_sea))
        hit = Hit{to_sea, hit ? blend(hit->colour, SEA, 0.5 + (hit->distance - to_sea) / 90) : SEA};
    return hit ? blend(hit->colour, HAZE, 1 - std::exp(-hit->distance / 3400)) : blend(HAZE, SKY, 4 * direction[1]);
}

bool save_picture(const Blocks &blocks, const DistantLand &land, const char *path) {
    const std::uint32_t header[13] = {54 + 3 * WIDTH * HEIGHT, 0, 54, 40, WIDTH, HEIGHT, 1 | 24 << 16};
    std::ofstream file(path, std::ios::binary);
    file << "BM";
    for (int byte = 0; byte < 4 * 13; byte++) file.put(static_cast<char>(header[byte / 4] >> byte % 4 * 8));
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        // The camera looks along the diagonal, and a little down. Rows start from the bottom.
        const double right = (pixel % WIDTH + 0.5) / WIDTH - 0.5;
        const double up = (pixel / WIDTH + 0.5 - 0.66 * HEIGHT) / WIDTH;
        const Triple direction = {0.707 + right, 1.41 * up, 0.707 - right};
        const Triple colour = colour_towards(blocks, land, direction);
        for (std::size_t channel : {2u, 1u, 0u}) file.put(static_cast<char>(static_cast<int>(std::min(colour[channel], 255.0))));
    }
    file.close();
    return file.good();
}
