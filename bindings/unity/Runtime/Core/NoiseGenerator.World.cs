// What a whole world needs: several results, bounds over a box, and scattering.
using System;
using Surflet.Interop;
using static System.Runtime.InteropServices.MemoryMarshal;
using static Surflet.SurfletException;

namespace Surflet
{
    public sealed unsafe partial class NoiseGenerator
    {
        /// <summary>A scattering with more points than this takes a second call.</summary>
        const int UsualPoints = 512;

        /// <summary>Fills several results, and computes what they share once. Pass <c>default</c> to leave one out.</summary>
        public void FillResults(NoiseGrid grid, NoiseOutput first, NoiseOutput second,
            NoiseOutput third = default(NoiseOutput), NoiseOutput fourth = default(NoiseOutput)) =>
            FillResults(&grid.Raw, default(NoisePoints), first, second, third, fourth);

        public void FillResults(NoisePoints points, NoiseOutput first, NoiseOutput second,
            NoiseOutput third = default(NoiseOutput), NoiseOutput fourth = default(NoiseOutput)) =>
            FillResults(null, points, first, second, third, fourth);

        /// <summary>The same for any number of results, with a little garbage. A null array leaves its result out.</summary>
        public void FillResults(NoiseGrid grid, float[][] results) => FillResults(&grid.Raw, default(NoisePoints), results);

        public void FillResults(NoisePoints points, float[][] results) => FillResults(null, points, results);

        /// <summary>Safe bounds on a grid's values. This is far cheaper than a fill, so it can skip empty chunks.</summary>
        public void GetBoundsIn(NoiseGrid grid, out float low, out float high)
        {
            double* corners = stackalloc double[8];
            grid.GetCorners(corners, corners + 4);
            GetBoundsIn(new ReadOnlySpan<double>(corners, grid.Dimensions), new ReadOnlySpan<double>(corners + 4, grid.Dimensions),
                out low, out high, grid.Raw.time);
        }

        /// <summary>The same for a box, which includes both its corners.</summary>
        public void GetBoundsIn(ReadOnlySpan<double> lowCorner, ReadOnlySpan<double> highCorner, out float low, out float high, double time = 0)
        {
            if (lowCorner.Length != highCorner.Length) throw new ArgumentException("The corners must have as many coordinates.");
            float least, greatest;
            using (Lease lease = Borrow())
                fixed (double* from = &GetReference(lowCorner), to = &GetReference(highCorner))
                    ThrowIfFailed(Native.surflet_bounds_in(lease.Pointer, from, to, (uint)lowCorner.Length, time, &least, &greatest));
            low = least;
            high = greatest;
        }

        /// <summary>Points that keep their distance, each kept with the probability that the generator gives there.</summary>
        public ScatteredPoint[] Scatter(NoiseScatter box)
        {
            var points = new ScatteredPoint[UsualPoints];
            bool fits = TryScatter(box, points, out int count);
            Array.Resize(ref points, count);
            if (!fits) TryScatter(box, points, out count);
            return points;
        }

        /// <summary>The same with no garbage. If they do not fit, it writes none and returns false, but still counts them.</summary>
        public bool TryScatter(NoiseScatter box, Span<ScatteredPoint> points, out int count)
        {
            UIntPtr found;
            int status;
            using (Lease lease = Borrow())
                fixed (ScatteredPoint* first = &GetReference(points))
                    status = Native.surflet_scatter(lease.Pointer, &box.Raw, (SurfletScatteredPoint*)first, (UIntPtr)points.Length, &found);
            if (status != Native.SURFLET_ERROR_BUFFER_TOO_SMALL) ThrowIfFailed(status);
            count = (int)found;
            return status == Native.SURFLET_OK;
        }

        void FillResults(SurfletGrid* grid, NoisePoints points, NoiseOutput a, NoiseOutput b, NoiseOutput c, NoiseOutput d)
        {
            fixed (byte* valuesA = &GetReference(a.Values), valuesB = &GetReference(b.Values),
                valuesC = &GetReference(c.Values), valuesD = &GetReference(d.Values))
            fixed (float* slopesA = &GetReference(a.Gradients), slopesB = &GetReference(b.Gradients),
                slopesC = &GetReference(c.Gradients), slopesD = &GetReference(d.Gradients))
            fixed (float* bendsA = &GetReference(a.Hessians), bendsB = &GetReference(b.Hessians),
                bendsC = &GetReference(c.Hessians), bendsD = &GetReference(d.Hessians))
            {
                SurfletOutput* outputs = stackalloc SurfletOutput[4];
                outputs[0] = a.ToNative(valuesA, slopesA, bendsA);
                outputs[1] = b.ToNative(valuesB, slopesB, bendsB);
                outputs[2] = c.ToNative(valuesC, slopesC, bendsC);
                outputs[3] = d.ToNative(valuesD, slopesD, bendsD);
                int count = 4;
                while (count > 1 && IsLeftOut(outputs[count - 1])) count--;
                FillResults(grid, points, outputs, count);
            }
        }

        static bool IsLeftOut(SurfletOutput output) => output.values == null && output.gradients == null && output.hessians == null;

        void FillResults(SurfletGrid* grid, NoisePoints points, float[][] results)
        {
            if (results == null) throw new ArgumentNullException(nameof(results));
            using (var pins = new Pins())
            {
                SurfletOutput[] outputs = Array.ConvertAll(results, values => PlainOutput.Of(pins.Add(values), values?.Length ?? 0));
                fixed (SurfletOutput* first = outputs) FillResults(grid, points, first, outputs.Length);
            }
        }

        /// <summary>Fills the points if there is no grid.</summary>
        void FillResults(SurfletGrid* grid, NoisePoints points, SurfletOutput* outputs, int count)
        {
            using (Lease lease = Borrow())
                fixed (byte* x = &GetReference(points.X), y = &GetReference(points.Y), z = &GetReference(points.Z), w = &GetReference(points.W))
                {
                    SurfletPoints list = points.ToNative(x, y, z, w);
                    ThrowIfFailed(grid != null ? Native.surflet_fill_grid_results(lease.Pointer, grid, outputs, (UIntPtr)count)
                        : Native.surflet_fill_points_results(lease.Pointer, &list, outputs, (UIntPtr)count));
                }
        }
    }
}
