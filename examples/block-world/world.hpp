// What the generator makes, and the renderer draws.
#pragma once

#include <cstdint>
#include <vector>

enum class Block : std::uint8_t { Air, Soil, Rock, Wood, Leaves };

constexpr int SEA_LEVEL = 60;

/// The blocks near the camera, from the origin on.
class Blocks {
public:
    static constexpr int SIDE = 448, HEIGHT = 192;

    static bool contains(int x, int y, int z) { return x >= 0 && x < SIDE && y >= 0 && y < HEIGHT && z >= 0 && z < SIDE; }

    Block at(int x, int y, int z) const { return contains(x, y, z) ? all_[index(x, y, z)] : Block::Air; }

    void set(int x, int y, int z, Block block) {
        if (contains(x, y, z)) all_[index(x, y, z)] = block;
    }

private:
    static std::size_t index(int x, int y, int z) { return static_cast<std::size_t>((z * HEIGHT + y) * SIDE + x); }

    std::vector<Block> all_ = std::vector<Block>(std::size_t{SIDE} * HEIGHT * SIDE);
};

/// The land beyond them, from the origin on: a height and a chance of trees every `STEP` blocks.
struct DistantLand {
    static constexpr std::uint32_t SAMPLES = 1024;
    static constexpr int STEP = 4;

    std::vector<float> heights = std::vector<float>(SAMPLES * SAMPLES);
    std::vector<float> forest = std::vector<float>(SAMPLES * SAMPLES);
};

/// Draws the view from near the origin. Returns false if the file cannot be written.
bool save_picture(const Blocks &blocks, const DistantLand &land, const char *path);
