// Builds a block world from one recipe, as a game would, and saves a picture of it.
// Usage: block-world RECIPE [out.bmp]
#include "world.hpp"

#include <surflet.hpp>

#include <chrono>
#include <cmath>
#include <fstream>
#include <sstream>

constexpr std::uint64_t SEED = 12;
constexpr int CHUNK = 32;
constexpr double TREE_SPACING = 7;

static void require(const surflet::Outcome &outcome) {
    if (outcome) return;
    std::fprintf(stderr, "%s\n", outcome.message().c_str());
    std::exit(1);
}

/// Returns false if the chunk's bounds showed that it is all air, which takes far less time than a fill.
static bool build_chunk(const surflet::Generator &world, int x, int y, int z, Blocks &blocks) {
    const auto chunk = surflet::Grid(CHUNK, CHUNK, CHUNK).start(x, y, z);
    if (world.bounds_in(chunk)->high <= 0) return false;

    struct Voxel {
        float density;
        std::uint8_t is_rock;
    };
    std::vector<Voxel> voxels(CHUNK * CHUNK * CHUNK);
    const auto densities = surflet::Output::member(voxels, &Voxel::density);
    const auto rock = surflet::Output::member(voxels, &Voxel::is_rock);
    require(world.fill_results(chunk, {densities, rock}));

    int index = 0;
    for (const Voxel &voxel : voxels) {
        const Block solid = voxel.is_rock ? Block::Rock : Block::Soil;
        if (voxel.density > 0) blocks.set(x + index % CHUNK, y + index / CHUNK % CHUNK, z + index / (CHUNK * CHUNK), solid);
        index++;
    }
    return true;
}

/// Returns whether there was soil for it. The point's id chooses its size, so it is the same on every visit.
static bool plant_tree(const SurfletScatteredPoint &point, Blocks &blocks) {
    const int x = static_cast<int>(std::floor(point.position[0]));
    const int z = static_cast<int>(std::floor(point.position[1]));
    int ground = Blocks::HEIGHT - 1;
    while (ground > 0 && blocks.at(x, ground, z) != Block::Soil && blocks.at(x, ground, z) != Block::Rock) ground--;
    if (ground <= SEA_LEVEL + 1 || blocks.at(x, ground, z) != Block::Soil) return false;

    const int top = ground + 5 + static_cast<int>(point.id % 4);
    for (int up = -2; up <= 2; up++)
        for (int across = -2; across <= 2; across++)
            for (int along = -2; along <= 2; along++)
                if (up * up + across * across + along * along < 7) blocks.set(x + across, top + up, z + along, Block::Leaves);
    for (int y = ground + 1; y < top; y++) blocks.set(x, y, z, Block::Wood);
    return true;
}

static void build_blocks(const surflet::Generator &world, Blocks &blocks) {
    int chunks = 0, filled = 0;
    for (int z = 0; z < Blocks::SIDE; z += CHUNK)
        for (int x = 0; x < Blocks::SIDE; x += CHUNK)
            for (int y = 0; y < Blocks::HEIGHT; y += CHUNK, chunks++) filled += build_chunk(world, x, y, z, blocks);
    std::printf("Skipped %d of %d chunks by their bounds\n", chunks - filled, chunks);
}

/// A column of chunks at a time: the trees keep their distance across the borders too.
static void plant_forests(const surflet::Generator &world, Blocks &blocks) {
    const surflet::Generator forest = *world.field("forest");
    int trees = 0;
    for (double z = 0; z < Blocks::SIDE; z += CHUNK) {
        for (double x = 0; x < Blocks::SIDE; x += CHUNK) {
            const auto points = forest.scatter(surflet::Scatter({x, z}, {x + CHUNK, z + CHUNK}, TREE_SPACING).seed(SEED));
            for (const SurfletScatteredPoint &point : *points) trees += plant_tree(point, blocks);
        }
    }
    std::printf("Planted %d trees\n", trees);
}

/// From the very map that the blocks stand on, without the octaves that are too fine to see.
static DistantLand survey_distant_land(const std::string &recipe) {
    const surflet::Generator coarse = *surflet::Generator::parse(recipe, SEED, {{"lod", DistantLand::STEP}});
    const auto grid = surflet::Grid(DistantLand::SAMPLES, DistantLand::SAMPLES).step(DistantLand::STEP);
    DistantLand land;
    require(coarse.field("distant")->fill(grid, land.heights));
    require(coarse.field("forest")->fill(grid, land.forest));
    return land;
}

int main(int count, char **arguments) {
    const std::ifstream file(count > 1 ? arguments[1] : "");
    if (!file) return std::fputs("Usage: block-world RECIPE [out.bmp]\n", stderr), 2;
    const char *path = count > 2 ? arguments[2] : "block-world.bmp";
    std::stringstream recipe;
    recipe << file.rdbuf();
    const auto world = surflet::Generator::parse(recipe.str(), SEED);
    require(world);

    const auto start = std::chrono::steady_clock::now();
    Blocks blocks;
    build_blocks(*world, blocks);
    plant_forests(*world, blocks);
    const DistantLand land = survey_distant_land(recipe.str());
    const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
    std::printf("Built the world in %.0f ms\n", taken.count());

    if (!save_picture(blocks, land, path)) return std::perror(path), 1;
    std::printf("Wrote %s\n", path);
}
