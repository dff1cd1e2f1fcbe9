using static Surflet.Interop.Native;

namespace Surflet
{
    /// <summary>The result of a call.</summary>
    public enum NoiseStatus
    {
        Ok = SURFLET_OK,
        NullPointer = SURFLET_ERROR_NULL_POINTER,
        InvalidArgument = SURFLET_ERROR_INVALID_ARGUMENT,
        BufferTooSmall = SURFLET_ERROR_BUFFER_TOO_SMALL,
        Unsupported = SURFLET_ERROR_UNSUPPORTED,
        Recipe = SURFLET_ERROR_RECIPE,
        OutOfMemory = SURFLET_ERROR_OUT_OF_MEMORY,
        Internal = SURFLET_ERROR_INTERNAL,
    }

    /// <summary>A noise. docs/noises.md shows each one, with its options.</summary>
    public enum NoiseKind
    {
        Simplex = SURFLET_KIND_SIMPLEX,
        SimplexValue = SURFLET_KIND_SIMPLEX_VALUE,
        Perlin = SURFLET_KIND_PERLIN,
        Value = SURFLET_KIND_VALUE,
        Cellular = SURFLET_KIND_CELLULAR,
        Flow = SURFLET_KIND_FLOW,
        Surflets = SURFLET_KIND_SURFLETS,
        White = SURFLET_KIND_WHITE,
        Psrdnoise = SURFLET_KIND_PSRDNOISE,
        ClassicSimplex = SURFLET_KIND_CLASSIC_SIMPLEX,
        ClassicPerlin = SURFLET_KIND_CLASSIC_PERLIN,
        SuperSimplex = SURFLET_KIND_SUPER_SIMPLEX,
        ValueCubic = SURFLET_KIND_VALUE_CUBIC,
        Voronoise = SURFLET_KIND_VORONOISE,
        Gabor = SURFLET_KIND_GABOR,
    }

    /// <summary>How octaves are combined.</summary>
    public enum NoiseFractal
    {
        None = SURFLET_FRACTAL_NONE,
        Fbm = SURFLET_FRACTAL_FBM,
        Turbulence = SURFLET_FRACTAL_TURBULENCE,
        Ridged = SURFLET_FRACTAL_RIDGED,
        Eroded = SURFLET_FRACTAL_ERODED,
    }

    /// <summary>How cellular noise measures distance.</summary>
    public enum CellularMetric
    {
        Euclidean = SURFLET_METRIC_EUCLIDEAN,
        Manhattan = SURFLET_METRIC_MANHATTAN,
        Chebyshev = SURFLET_METRIC_CHEBYSHEV,
    }

    /// <summary>What cellular noise gives.</summary>
    public enum CellularOutput
    {
        F1 = SURFLET_CELLULAR_F1,
        F2 = SURFLET_CELLULAR_F2,
        F2MinusF1 = SURFLET_CELLULAR_F2_MINUS_F1,
        CellValue = SURFLET_CELLULAR_CELL_VALUE,
        Edge = SURFLET_CELLULAR_EDGE,
        F3 = SURFLET_CELLULAR_F3,
        F4 = SURFLET_CELLULAR_F4,
    }

    /// <summary>How the 3D lattice of flow and psrdnoise lies.</summary>
    public enum FlowGrid
    {
        Aligned = SURFLET_FLOW_GRID_ALIGNED,
        Perlin = SURFLET_FLOW_GRID_PERLIN,
    }

    /// <summary>How their 3D gradients turn.</summary>
    public enum FlowRotation
    {
        Exact = SURFLET_ROTATION_EXACT,
        Fast = SURFLET_ROTATION_FAST,
    }

    /// <summary>How a surflet fades with distance.</summary>
    public enum SurfletFalloff
    {
        Quintic = SURFLET_FALLOFF_QUINTIC,
        Cubic = SURFLET_FALLOFF_CUBIC,
        Wide = SURFLET_FALLOFF_WIDE,
    }

    /// <summary>Whether a surflet fades along each axis, or with the distance.</summary>
    public enum SurfletShape
    {
        Separable = SURFLET_SHAPE_SEPARABLE,
        Radial = SURFLET_SHAPE_RADIAL,
    }

    /// <summary>What a surflet holds.</summary>
    public enum SurfletVectors
    {
        Circle = SURFLET_VECTORS_CIRCLE,
        Edges = SURFLET_VECTORS_EDGES,
        Value = SURFLET_VECTORS_VALUE,
    }

    /// <summary>Where surflets lie.</summary>
    public enum SurfletLattice
    {
        Square = SURFLET_LATTICE_SQUARE,
        Simplex = SURFLET_LATTICE_SIMPLEX,
    }

    /// <summary>The surflets' hash.</summary>
    public enum SurfletHash
    {
        Default = SURFLET_HASH_DEFAULT,
        Permutation = SURFLET_HASH_PERMUTATION,
        Xor = SURFLET_HASH_XOR,
        Tea = SURFLET_HASH_TEA,
    }

    /// <summary>Which way is up, for a heightfield's normals.</summary>
    public enum UpAxis
    {
        Y = SURFLET_UP_Y,
        Z = SURFLET_UP_Z,
    }

    /// <summary>A shading language.</summary>
    public enum NoiseShaderLanguage
    {
        Hlsl = SURFLET_SHADER_HLSL,
        Glsl = SURFLET_SHADER_GLSL,
        Wgsl = SURFLET_SHADER_WGSL,
    }

    /// <summary>A set of vector instructions. Every level gives the same bits.</summary>
    public enum SimdLevel
    {
        Portable = SURFLET_SIMD_PORTABLE,
        Sse4 = SURFLET_SIMD_SSE4,
        Avx2 = SURFLET_SIMD_AVX2,
        Avx512 = SURFLET_SIMD_AVX512,
        Neon = SURFLET_SIMD_NEON,
        Wasm128 = SURFLET_SIMD_WASM128,
    }
}
