// Surflet for C++17: header-only, with no exceptions and no RTTI. MIT OR Apache-2.0.
// surflet.h states the rules and describes every field; docs/cpp.md has examples.
#ifndef SURFLET_HPP
#define SURFLET_HPP

// MSVC gives its standard in _MSVC_LANG, and leaves __cplusplus at C++98's.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "surflet.hpp needs C++17: compile with -std=c++17 or /std:c++17, or include surflet.h instead"
#else

#include "surflet.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace surflet {

/// Success, or a status and the library's sentence.
class [[nodiscard]] Outcome {
public:
    Outcome() = default;
    Outcome(SurfletStatus status, std::string message) : status_(status), message_(std::move(message)) {}
    /// The outcome of the C call that this thread has just made.
    explicit Outcome(SurfletStatus status) : status_(status) {
        if (status == SURFLET_OK) return;
        message_ = surflet_last_error();
        line_ = surflet_last_error_line();
        column_ = surflet_last_error_column();
    }

    explicit operator bool() const { return status_ == SURFLET_OK; }
    SurfletStatus status() const { return status_; }
    const std::string &message() const { return message_; }
    /// The place in the recipe that is at fault, counted from 1, or 0 if the failure is not about one.
    std::uint32_t line() const { return line_; }
    std::uint32_t column() const { return column_; }

private:
    SurfletStatus status_ = SURFLET_OK;
    std::uint32_t line_ = 0, column_ = 0;
    std::string message_;
};

/// An outcome that holds a value on success. Taking the value of a failure prints the message and aborts.
template <class T>
class [[nodiscard]] Result : public Outcome {
public:
    Result(SurfletStatus status, T value) : Outcome(status), value_(std::move(value)) {}

    T &operator*() & { return checked(*this); }
    const T &operator*() const & { return checked(*this); }
    T operator*() && { return std::move(checked(*this)); }
    T *operator->() { return &**this; }
    const T *operator->() const { return &**this; }

private:
    template <class Self>
    static auto &checked(Self &self) {
        if (self) return self.value_;
        std::fprintf(stderr, "surflet: %s\n", self.message().c_str());
        std::abort();
    }

    T value_;
};

/// Elements that live elsewhere: an array, a vector, a `std::span`, or `{pointer, count}`.
template <class T>
struct Span {
    Span(T *first, std::size_t count) : data(first), size(count) {}
    template <class C, class = std::enable_if_t<std::is_convertible_v<decltype(std::data(std::declval<C &>())), T *>>>
    Span(C &&elements) : Span(std::data(elements), std::size(elements)) {}

    T *data;
    std::size_t size;
};

namespace detail {
template <class Builder, class Raw, class T>
Builder with(Builder builder, T Raw::*field, T value) {
    builder.raw.*field = value;
    return builder;
}
} // namespace detail

/// One noise, alone or under a fractal, starting from its kind's defaults.
struct Settings : SurfletSettings {
    explicit Settings(SurfletKind noise = SURFLET_KIND_SIMPLEX) : SurfletSettings() {
        if (surflet_settings_init(this, sizeof(SurfletSettings), noise) == SURFLET_OK) return;
        // Keeps the unknown kind, for `Generator::create` to report.
        surflet_settings_init(this, sizeof(SurfletSettings), SURFLET_KIND_SIMPLEX);
        kind = noise;
    }
};

/// A box of samples. Along each axis, sample `i` lies at `origin + (start + i) * step`.
class Grid {
public:
    explicit Grid(std::uint32_t width) : Grid(1, {width, 1, 1, 1}) {}
    Grid(std::uint32_t width, std::uint32_t height) : Grid(2, {width, height, 1, 1}) {}
    Grid(std::uint32_t width, std::uint32_t height, std::uint32_t depth) : Grid(3, {width, height, depth, 1}) {}
    Grid(std::uint32_t x, std::uint32_t y, std::uint32_t z, std::uint32_t w) : Grid(4, {x, y, z, w}) {}

    [[nodiscard]] Grid start(std::int64_t x, std::int64_t y = 0, std::int64_t z = 0, std::int64_t w = 0) const {
        return with(&SurfletGrid::start, {x, y, z, w});
    }
    /// The same along every axis.
    [[nodiscard]] Grid step(double all) const { return step(all, all, all, all); }
    [[nodiscard]] Grid step(double x, double y, double z = 1, double w = 1) const {
        return with(&SurfletGrid::step, {x, y, z, w});
    }
    [[nodiscard]] Grid origin(double x, double y = 0, double z = 0, double w = 0) const {
        return with(&SurfletGrid::origin, {x, y, z, w});
    }
    [[nodiscard]] Grid time(double value) const { return detail::with(*this, &SurfletGrid::time, value); }
    [[nodiscard]] Grid threads(std::uint32_t most) const { return detail::with(*this, &SurfletGrid::threads, most); }

    SurfletGrid raw{};

private:
    Grid(std::uint32_t dimensions, const std::uint32_t (&counts)[4]) {
        surflet_grid_init(&raw, sizeof raw);
        raw.dimensions = dimensions;
        for (int axis = 0; axis < 4; axis++) raw.count[axis] = counts[axis];
    }
    template <class T>
    Grid with(T (SurfletGrid::*field)[4], const T (&values)[4]) const {
        Grid copy = *this;
        for (int axis = 0; axis < 4; axis++) (copy.raw.*field)[axis] = values[axis];
        return copy;
    }
};

/// A list of `float` or `double` points, read in place.
class Points {
public:
    /// `count` points whose first coordinates are at `axes`, and which are `stride` bytes apart. With a stride of 0,
    /// each axis is an array of its own.
    template <class T>
    Points(std::initializer_list<T *> axes, std::size_t count, std::size_t stride = 0)
        : Points(precision<T>(), axes.size(), count, stride) {
        for (std::size_t axis = 0; axis < axes.size() && axis < std::size(raw.axes); axis++)
            raw.axes[axis] = axes.begin()[axis];
    }

    /// `count` points of `dimensions` coordinates in a row. A `stride` of 0 means that nothing lies between them.
    template <class T>
    static Points packed(const T *first, std::uint32_t dimensions, std::size_t count, std::size_t stride = 0) {
        Points points(precision<T>(), dimensions, count, stride != 0 ? stride : dimensions * sizeof(T));
        for (std::size_t axis = 0; first && count && axis < dimensions && axis < std::size(points.raw.axes); axis++)
            points.raw.axes[axis] = first + axis;
        return points;
    }

    [[nodiscard]] Points time(double value) const { return detail::with(*this, &SurfletPoints::time, value); }
    [[nodiscard]] Points threads(std::uint32_t most) const { return detail::with(*this, &SurfletPoints::threads, most); }

    SurfletPoints raw{};

private:
    Points(SurfletPrecision type, std::size_t dimensions, std::size_t count, std::size_t stride) {
        surflet_points_init(&raw, sizeof raw);
        raw.precision = type;
        raw.dimensions = static_cast<std::uint32_t>(dimensions);
        raw.count = count;
        raw.stride = stride;
    }
    template <class T>
    static constexpr SurfletPrecision precision() {
        constexpr bool is_double = std::is_same_v<const T, const double>;
        static_assert(is_double || std::is_same_v<const T, const float>, "coordinates are float or double");
        return is_double ? SURFLET_PRECISION_F64 : SURFLET_PRECISION_F32;
    }
};

/// Where a fill's results go. A container of `float`, `uint16_t` or `uint8_t` converts to one.
class Output {
public:
    /// No values: add gradients or Hessians.
    Output() { surflet_output_init(&raw, sizeof raw); }
    Output(float *values, std::size_t count) : Output(SURFLET_FORMAT_F32, values, count) {}
    Output(std::uint16_t *values, std::size_t count) : Output(SURFLET_FORMAT_U16, values, count) {}
    Output(std::uint8_t *values, std::size_t count) : Output(SURFLET_FORMAT_U8, values, count) {}
    template <class C, class = decltype(std::data(std::declval<C &>()))>
    Output(C &&values) : Output(std::data(values), std::size(values)) {}

    /// Floats mapped onto 0 to 1.
    static Output unit(Span<float> values) { return Output(SURFLET_FORMAT_F32_UNIT, values.data, values.size); }

    /// One member of each struct in a container: `Output::member(voxels, &Voxel::density)`.
    template <class C, class Item, class T>
    static Output member(C &items, T Item::*chosen) {
        static_assert(sizeof(*std::data(items)) % sizeof(T) == 0, "the structs must not be packed");
        constexpr std::size_t apart = sizeof(*std::data(items)) / sizeof(T);
        if (std::size(items) == 0) return Output(static_cast<T *>(nullptr), 0);
        return Output(&(std::data(items)->*chosen), (std::size(items) - 1) * apart + 1).stride(apart);
    }

    /// Elements from one sample to the next in each buffer, or 0 for no gap. With 4, a fill writes one channel of RGBA.
    [[nodiscard]] Output stride(std::size_t of_values, std::size_t of_gradients = 0, std::size_t of_hessians = 0) const {
        return with(&SurfletOutput::values_stride, of_values)
            .with(&SurfletOutput::gradients_stride, of_gradients)
            .with(&SurfletOutput::hessians_stride, of_hessians);
    }
    [[nodiscard]] Output gradients(Span<float> floats) const {
        return with(&SurfletOutput::gradients, floats.data).with(&SurfletOutput::gradients_len, floats.size);
    }
    [[nodiscard]] Output hessians(Span<float> floats) const {
        return with(&SurfletOutput::hessians, floats.data).with(&SurfletOutput::hessians_len, floats.size);
    }
    /// Samples from one row to the next, and from one slice to the next, to fill part of a larger image.
    [[nodiscard]] Output pitch(std::size_t row, std::size_t slice = 0) const {
        return with(&SurfletOutput::row_pitch, row).with(&SurfletOutput::slice_pitch, slice);
    }
    /// The values that map to the ends of the format, in place of the generator's bounds.
    [[nodiscard]] Output range(float low, float high) const {
        return with(&SurfletOutput::range_low, low).with(&SurfletOutput::range_high, high);
    }

    SurfletOutput raw{};

private:
    Output(SurfletFormat format, void *values, std::size_t count) : Output() {
        raw.format = format;
        raw.values = values;
        raw.values_len = count;
    }
    template <class T>
    Output with(T SurfletOutput::*field, T value) const {
        return detail::with(*this, field, value);
    }
};

struct Bounds {
    float low, high;
};

/// A value and its derivatives. Entries that were not asked for, or are past the dimensions, are 0.
struct Sample {
    float value;
    std::array<float, 8> gradient;
    std::array<float, 6> hessian;
};

/// Replaces a named number of a recipe.
struct Override {
    const char *name;
    double value;
};

/// An array of `float`, `uint16_t` or `uint8_t` for a recipe's `image(name, ...)`, read in place while parsing.
class Image {
public:
    template <class C>
    Image(const char *name, const C &values, std::uint32_t width, std::uint32_t height) {
        surflet_image_init(&raw, sizeof raw);
        raw.format = format_of(std::data(values));
        raw.name = name;
        raw.values = std::data(values);
        raw.values_len = std::size(values);
        raw.count[0] = width;
        raw.count[1] = height;
    }
    template <class C>
    Image(const char *name, const C &values, std::uint32_t width, std::uint32_t height, std::uint32_t depth)
        : Image(name, values, width, height) {
        raw.dimensions = 3;
        raw.count[2] = depth;
    }

    SurfletImage raw{};

private:
    static SurfletFormat format_of(const float *) { return SURFLET_FORMAT_F32; }
    static SurfletFormat format_of(const std::uint16_t *) { return SURFLET_FORMAT_U16; }
    static SurfletFormat format_of(const std::uint8_t *) { return SURFLET_FORMAT_U8; }
};

/// A 2D or 3D box to scatter points over: `Scatter({0, 0}, {64, 64}, spacing)`. It leaves out its high corner.
class Scatter {
public:
    template <std::size_t D>
    Scatter(const double (&low_corner)[D], const double (&high_corner)[D], double spacing) {
        static_assert(D == 2 || D == 3, "a scattering is 2D or 3D");
        surflet_scatter_init(&raw, sizeof raw);
        raw.dimensions = std::uint32_t{D};
        raw.spacing = spacing;
        for (std::size_t axis = 0; axis < D; axis++) {
            raw.low_corner[axis] = low_corner[axis];
            raw.high_corner[axis] = high_corner[axis];
        }
    }

    [[nodiscard]] Scatter seed(std::uint64_t value) const { return detail::with(*this, &SurfletScatter::seed, value); }
    [[nodiscard]] Scatter time(double value) const { return detail::with(*this, &SurfletScatter::time, value); }

    SurfletScatter raw{};
};

/// Something that a recipe may say, but that is probably a mistake. The message starts with the line and the column.
struct Warning {
    std::string message;
    std::uint32_t line, column;
};

/// A number that a recipe names. A derived one is worked out from others, so it should have no slider.
struct NamedNumber {
    std::string name;
    double value;
    bool is_derived;
};

/// A seeded field of noise. Any number of threads can use one at once. It can be moved but not copied; an empty one
/// fails every call with `SURFLET_ERROR_NULL_POINTER`.
class Generator {
public:
    Generator() = default;
    /// Takes ownership.
    explicit Generator(SurfletGenerator *handle) : handle_(handle) {}

    static Result<Generator> create(const SurfletSettings &settings) {
        return made([&](SurfletGenerator **out) { return surflet_generator_new(&settings, out); });
    }
    static Result<Generator> parse(const char *recipe, std::uint64_t seed, const std::vector<Override> &overrides = {}) {
        return parse(recipe, seed, overrides, {});
    }
    static Result<Generator> parse(const std::string &recipe, std::uint64_t seed,
                                   const std::vector<Override> &overrides = {}) {
        return parse(recipe, seed, overrides, {});
    }
    static Result<Generator> parse(const char *recipe, std::uint64_t seed, const std::vector<Override> &overrides,
                                   const std::vector<Image> &images) {
        std::vector<const char *> names;
        std::vector<double> values;
        for (const Override &entry : overrides) {
            names.push_back(entry.name);
            values.push_back(entry.value);
        }
        std::vector<SurfletImage> raws;
        for (const Image &image : images) raws.push_back(image.raw);
        return made([&](SurfletGenerator **out) {
            return surflet_generator_parse_with_images(recipe, seed, names.data(), values.data(), names.size(),
                                                       raws.data(), raws.size(), out);
        });
    }
    static Result<Generator> parse(const std::string &recipe, std::uint64_t seed, const std::vector<Override> &overrides,
                                   const std::vector<Image> &images) {
        // A zero byte would end the text early, and might leave a valid but different recipe.
        std::string whole = recipe;
        for (char &byte : whole) byte = byte != 0 ? byte : '\x01';
        return parse(whole.c_str(), seed, overrides, images);
    }
    /// A generator for a field that the recipe names.
    Result<Generator> field(const std::string &name) const {
        return made([&](SurfletGenerator **out) { return surflet_generator_field(get(), name.c_str(), out); });
    }
    /// A generator for one result alone, counted from 0.
    Result<Generator> result(std::size_t index) const {
        return made([&](SurfletGenerator **out) { return surflet_generator_result(get(), index, out); });
    }
    Result<Generator> with_simd_cap(SurfletSimdLevel cap) const {
        return made([&](SurfletGenerator **out) { return surflet_generator_with_simd_cap(get(), cap, out); });
    }

    Outcome fill(const Grid &grid, const Output &output) const {
        return Outcome(surflet_fill_grid(get(), &grid.raw, &output.raw));
    }
    Outcome fill(const Points &points, const Output &output) const {
        return Outcome(surflet_fill_points(get(), &points.raw, &output.raw));
    }
    /// One output for each result, of which `Output()` leaves one out: `fill_results(chunk, {density, ore})`.
    Outcome fill_results(const Grid &grid, std::initializer_list<Output> outputs) const {
        return Outcome(surflet_fill_grid_results(get(), &grid.raw, raw_outputs(outputs), outputs.size()));
    }
    Outcome fill_results(const Grid &grid, const std::vector<Output> &outputs) const {
        return Outcome(surflet_fill_grid_results(get(), &grid.raw, raw_outputs(outputs), outputs.size()));
    }
    Outcome fill_results(const Points &points, std::initializer_list<Output> outputs) const {
        return Outcome(surflet_fill_points_results(get(), &points.raw, raw_outputs(outputs), outputs.size()));
    }
    Outcome fill_results(const Points &points, const std::vector<Output> &outputs) const {
        return Outcome(surflet_fill_points_results(get(), &points.raw, raw_outputs(outputs), outputs.size()));
    }
    /// Three floats a sample of a 2D grid.
    Outcome fill_normals(const Grid &grid, float height_scale, SurfletUpAxis up, Span<float> normals) const {
        return Outcome(surflet_fill_normals(get(), &grid.raw, height_scale, up, normals.data, normals.size));
    }
    /// One float an axis for each 2D or 3D point.
    Outcome fill_curl(const Points &points, Span<float> velocities) const {
        return Outcome(surflet_fill_curl(get(), &points.raw, velocities.data, velocities.size));
    }

    /// `sample({x, y})`, in 1 to 8 dimensions.
    template <std::size_t D>
    Result<float> sample(const double (&position)[D], double time = 0) const {
        float value = 0;
        const SurfletStatus status = surflet_sample_at_time(get(), position, std::uint32_t{D}, time, &value, nullptr, nullptr);
        return {status, value};
    }
    template <std::size_t D>
    Result<Sample> sample_with_gradient(const double (&position)[D], double time = 0) const {
        return sample_with(position, std::uint32_t{D}, time, false);
    }
    template <std::size_t D>
    Result<Sample> sample_with_hessian(const double (&position)[D], double time = 0) const {
        return sample_with(position, std::uint32_t{D}, time, true);
    }

    /// Points that keep their distance, each kept with the probability that the generator gives there.
    Result<std::vector<SurfletScatteredPoint>> scatter(const Scatter &box) const {
        return grown(std::vector<SurfletScatteredPoint>(1024), [&](auto *points, std::size_t room, std::size_t *count) {
            return surflet_scatter(get(), &box.raw, points, room, count);
        });
    }
    /// The text of a shader that gives the same field, to within rounding, through a function called `name`.
    Result<std::string> shader(SurfletShaderLanguage language, const char *name, std::uint32_t dimensions) const {
        auto text = grown(std::string(1 << 18, 0), [&](char *letters, std::size_t room, std::size_t *size) {
            return surflet_generator_shader(get(), language, name, dimensions, letters, room, size);
        });
        if (text) text->pop_back();
        return text;
    }

    /// Safe bounds over a box that includes both corners. This is far cheaper than a fill, so it can skip empty chunks.
    template <std::size_t D>
    Result<Bounds> bounds_in(const double (&low_corner)[D], const double (&high_corner)[D], double time = 0) const {
        Bounds found{};
        const SurfletStatus status =
            surflet_bounds_in(get(), low_corner, high_corner, std::uint32_t{D}, time, &found.low, &found.high);
        return {status, found};
    }
    /// The same for the box round a grid's samples, at its time.
    Result<Bounds> bounds_in(const Grid &grid) const {
        const SurfletGrid &raw = grid.raw;
        double low_corner[4], high_corner[4];
        for (int axis = 0; axis < 4; axis++) {
            const double first = static_cast<double>(raw.start[axis]);
            const double last = first + (raw.count[axis] > 0 ? raw.count[axis] - 1 : 0);
            low_corner[axis] = raw.origin[axis] + (raw.step[axis] < 0 ? last : first) * raw.step[axis];
            high_corner[axis] = raw.origin[axis] + (raw.step[axis] < 0 ? first : last) * raw.step[axis];
        }
        Bounds found{};
        const SurfletStatus status =
            surflet_bounds_in(get(), low_corner, high_corner, raw.dimensions, raw.time, &found.low, &found.high);
        return {status, found};
    }
    Result<Bounds> bounds(std::uint32_t dimensions) const {
        Bounds found{};
        const SurfletStatus status = surflet_generator_bounds(get(), dimensions, &found.low, &found.high);
        return {status, found};
    }
    /// The canonical recipe, or nothing if the generator is empty.
    std::string recipe() const {
        const char *text = "";
        if (handle_) surflet_generator_recipe(get(), &text);
        return text;
    }
    /// The recipe as it was written, with any overrides written in. Save this, with the seed.
    std::string source() const {
        const char *text = "";
        if (handle_) surflet_generator_source(get(), &text);
        return text;
    }
    std::vector<Warning> warnings() const {
        std::vector<Warning> all(surflet_generator_warning_count(get()));
        for (std::size_t index = 0; index < all.size(); index++) {
            const char *message = "";
            surflet_generator_warning(get(), index, &message, &all[index].line, &all[index].column);
            all[index].message = message;
        }
        return all;
    }
    std::vector<NamedNumber> numbers() const {
        std::vector<NamedNumber> all(surflet_generator_number_count(get()));
        for (std::size_t index = 0; index < all.size(); index++) {
            const char *name = "";
            std::uint32_t is_derived = 0;
            surflet_generator_number(get(), index, &name, &all[index].value, &is_derived);
            all[index].name = name;
            all[index].is_derived = is_derived != 0;
        }
        return all;
    }
    std::vector<std::string> field_names() const {
        return names(surflet_generator_field_count(get()), surflet_generator_field_name);
    }
    /// One for each result. It is empty if the result is not a named field.
    std::vector<std::string> result_names() const {
        return names(surflet_generator_result_count(get()), surflet_generator_result_name);
    }
    SurfletSimdLevel simd_level() const { return surflet_simd_level(get()); }
    const char *simd_name() const { return surflet_simd_name(simd_level()); }

    explicit operator bool() const { return handle_ != nullptr; }
    /// For the C functions.
    const SurfletGenerator *get() const { return handle_.get(); }

private:
    struct Deleter {
        void operator()(SurfletGenerator *handle) const { surflet_generator_free(handle); }
    };

    template <class Make>
    static Result<Generator> made(Make make) {
        SurfletGenerator *handle = nullptr;
        const SurfletStatus status = make(&handle);
        return {status, Generator(handle)};
    }
    /// Calls `list(first, room, &count)`, and again with more room if it needs that.
    template <class C, class List>
    static Result<C> grown(C elements, List list) {
        std::size_t count = 0;
        SurfletStatus status = list(elements.data(), elements.size(), &count);
        elements.resize(count);
        if (status == SURFLET_ERROR_BUFFER_TOO_SMALL) status = list(elements.data(), elements.size(), &count);
        elements.shrink_to_fit();
        return {status, std::move(elements)};
    }
    template <class C>
    static const SurfletOutput *raw_outputs(const C &outputs) {
        static_assert(sizeof(Output) == sizeof(SurfletOutput) && std::is_standard_layout_v<Output>);
        return reinterpret_cast<const SurfletOutput *>(std::data(outputs));
    }
    template <class NameOf>
    std::vector<std::string> names(std::size_t count, NameOf name_of) const {
        std::vector<std::string> all;
        for (std::size_t index = 0; index < count; index++) {
            const char *name = "";
            name_of(get(), index, &name);
            all.emplace_back(name);
        }
        return all;
    }
    Result<Sample> sample_with(const double *position, std::uint32_t dimensions, double time, bool hessian) const {
        Sample found{};
        const SurfletStatus status = surflet_sample_at_time(get(), position, dimensions, time, &found.value,
                                                            found.gradient.data(), hessian ? found.hessian.data() : nullptr);
        return {status, found};
    }

    std::unique_ptr<SurfletGenerator, Deleter> handle_;
};

/// The library's version, in the form of `SURFLET_VERSION`.
inline std::uint32_t version() { return surflet_version(); }

} // namespace surflet

#endif // C++17
#endif
