using System;
using System.Runtime.InteropServices;
using Surflet.Interop;
using static Surflet.SurfletException;

namespace Surflet
{
    /// <summary>
    /// A seeded field of noise. Any number of threads can use one at once, and it may be disposed at any time: calls
    /// under way finish first. Fills and samples make no garbage. Bad input throws <see cref="SurfletException"/>.
    /// </summary>
    public sealed unsafe partial class NoiseGenerator : IDisposable
    {
        readonly GeneratorHandle handle;
        // The handle itself goes on lending until its last borrower is done.
        volatile bool isDisposed;

        NoiseGenerator(SurfletGenerator* generator) => handle = new GeneratorHandle(generator);

        public NoiseGenerator(NoiseSettings settings) : this(Create(settings)) { }

        static SurfletGenerator* Create(NoiseSettings settings)
        {
            if (settings == null) throw new ArgumentNullException(nameof(settings));
            SurfletSettings raw = settings.ToNative();
            SurfletGenerator* made;
            ThrowIfFailed(Native.surflet_generator_new(&raw, &made));
            return made;
        }

        /// <summary>The native library's version.</summary>
        public static Version LibraryVersion
        {
            get
            {
                int version = (int)Native.surflet_version();
                return new Version(version / 1000000, version / 1000 % 1000, version % 1000);
            }
        }

        public SimdLevel SimdLevel
        {
            get
            {
                using (Lease lease = Borrow()) return (SimdLevel)Native.surflet_simd_level(lease.Pointer);
            }
        }

        /// <summary>A new generator that uses the best level that the CPU has with no more lanes than <paramref name="cap"/>.</summary>
        public NoiseGenerator WithSimdCap(SimdLevel cap)
        {
            SurfletGenerator* made;
            using (Lease lease = Borrow()) ThrowIfFailed(Native.surflet_generator_with_simd_cap(lease.Pointer, (int)cap, &made));
            return new NoiseGenerator(made);
        }

        /// <summary>The least and greatest values that it can give in this many dimensions.</summary>
        public void GetBounds(int dimensions, out float low, out float high)
        {
            float least, greatest;
            using (Lease lease = Borrow())
                ThrowIfFailed(Native.surflet_generator_bounds(lease.Pointer, (uint)Math.Max(dimensions, 0), &least, &greatest));
            low = least;
            high = greatest;
        }

        /// <summary>Fills a grid. This is by far the quickest way to many samples.</summary>
        public void Fill(NoiseGrid grid, NoiseOutput output) => Fill(&grid.Raw, null, output);

        public void Fill(NoisePoints points, NoiseOutput output) => Fill(points, output, false);

        /// <summary>
        /// Fills three floats for each sample of a 2D grid with the unit normal of the surface whose height is
        /// <paramref name="heightScale"/> times the value.
        /// </summary>
        public void FillNormals(NoiseGrid grid, float heightScale, Span<float> normals, UpAxis up = UpAxis.Y)
        {
            using (Lease lease = Borrow())
                fixed (float* first = &MemoryMarshal.GetReference(normals))
                    ThrowIfFailed(Native.surflet_fill_normals(lease.Pointer, &grid.Raw, heightScale, (int)up, first, (UIntPtr)normals.Length));
        }

        /// <summary>Fills one float an axis for each 2D or 3D point with a velocity that has no divergence.</summary>
        public void FillCurl(NoisePoints points, Span<float> velocities) => Fill(points, new NoiseOutput(velocities), true);

        /// <summary>One value, at time 0.</summary>
        public float Sample(double x, double y) => SampleAtTime(x, y, time: 0);

        public float Sample(double x, double y, double z) => SampleAtTime(x, y, z, time: 0);

        /// <summary>One value, at the recipe's <c>time</c>.</summary>
        public float SampleAtTime(double x, double y, double time) => Sample(2, x, y, 0, time);

        public float SampleAtTime(double x, double y, double z, double time) => Sample(3, x, y, z, time);

        /// <summary>One value in 1 to 8 dimensions, at time 0, with whichever derivatives are given room.</summary>
        public float Sample(ReadOnlySpan<double> position,
            Span<float> gradient = default(Span<float>), Span<float> hessian = default(Span<float>)) =>
            SampleAtTime(position, 0, gradient, hessian);

        public float SampleAtTime(ReadOnlySpan<double> position, double time,
            Span<float> gradient = default(Span<float>), Span<float> hessian = default(Span<float>))
        {
            long dimensions = position.Length;
            if (!gradient.IsEmpty && gradient.Length < dimensions)
                throw new ArgumentException("The gradient needs one float an axis.", nameof(gradient));
            if (!hessian.IsEmpty && hessian.Length < dimensions * (dimensions + 1) / 2)
                throw new ArgumentException("The Hessian needs 1 float in 1D, 3 in 2D and 6 in 3D.", nameof(hessian));
            float value;
            using (Lease lease = Borrow())
                fixed (double* at = &MemoryMarshal.GetReference(position))
                fixed (float* slopes = &MemoryMarshal.GetReference(gradient), bends = &MemoryMarshal.GetReference(hessian))
                    ThrowIfFailed(Native.surflet_sample_at_time(lease.Pointer, at, (uint)dimensions, time, &value,
                        gradient.IsEmpty ? null : slopes, hessian.IsEmpty ? null : bends));
            return value;
        }

        public void Dispose()
        {
            isDisposed = true;
            handle.Dispose();
        }

        internal Lease Borrow()
        {
            if (isDisposed) throw new ObjectDisposedException(nameof(NoiseGenerator));
            return new Lease(handle);
        }

        float Sample(int dimensions, double x, double y, double z, double time)
        {
            double* position = stackalloc double[3];
            position[0] = x;
            position[1] = y;
            position[2] = z;
            return SampleAtTime(new ReadOnlySpan<double>(position, dimensions), time);
        }

        void Fill(NoisePoints points, NoiseOutput output, bool curl)
        {
            fixed (byte* x = &MemoryMarshal.GetReference(points.X), y = &MemoryMarshal.GetReference(points.Y),
                z = &MemoryMarshal.GetReference(points.Z), w = &MemoryMarshal.GetReference(points.W))
            {
                SurfletPoints raw = points.ToNative(x, y, z, w);
                Fill(null, &raw, output, curl);
            }
        }

        void Fill(SurfletGrid* grid, SurfletPoints* points, NoiseOutput output, bool curl = false)
        {
            using (Lease lease = Borrow())
                fixed (byte* values = &MemoryMarshal.GetReference(output.Values))
                fixed (float* gradients = &MemoryMarshal.GetReference(output.Gradients), hessians = &MemoryMarshal.GetReference(output.Hessians))
                {
                    SurfletOutput raw = output.ToNative(values, gradients, hessians);
                    ThrowIfFailed(grid != null ? Native.surflet_fill_grid(lease.Pointer, grid, &raw)
                        : curl ? Native.surflet_fill_curl(lease.Pointer, points, (float*)values, raw.values_len)
                        : Native.surflet_fill_points(lease.Pointer, points, &raw));
                }
        }
    }
}
