using System;
using Surflet.Interop;
using Unity.Collections;
using Unity.Jobs;

namespace Surflet
{
    /// <summary>Checks a fill while it can still throw, and then schedules its job.</summary>
    static unsafe class Scheduler
    {
        // Stands for a buffer with no room, where null would mean that it is not wanted.
        static float* NoRoom => (float*)sizeof(float);

        public static JobHandle Grid<T>(NoiseGenerator noise, NoiseGrid grid, NativeArray<T> values, ValueLayout layout, JobHandle dependsOn)
            where T : struct
        {
            RequireRoom(values, grid.SampleCount, nameof(values));
            RequireValid(noise, grid, layout.Over(NoRoom, 0));
            if (grid.SampleCount == 0) return dependsOn;
            var job = new GridJob<T> { Noise = new JobNoise(noise), Slabs = new GridSlabs(grid), Layout = layout, Values = values };
            return Schedule(job, job.Noise, job.Slabs.Count, dependsOn);
        }

        public static JobHandle GridGradients(NoiseGenerator noise, NoiseGrid grid, NativeArray<float> values, NativeArray<float> gradients,
            JobHandle dependsOn)
        {
            RequireRoom(values, grid.SampleCount, nameof(values));
            RequireRoom(gradients, (long)grid.SampleCount * grid.Dimensions, nameof(gradients));
            RequireValid(noise, grid, GradientsWithNoRoom());
            if (grid.SampleCount == 0) return dependsOn;
            var job = new GridGradientsJob { Noise = new JobNoise(noise), Slabs = new GridSlabs(grid), Values = values, Gradients = gradients };
            return Schedule(job, job.Noise, job.Slabs.Count, dependsOn);
        }

        public static JobHandle Points<TPoint, TValue>(NoiseGenerator noise, NativeArray<TPoint> positions, PointLayout points,
            NativeArray<TValue> values, ValueLayout layout, JobHandle dependsOn) where TPoint : struct where TValue : struct
        {
            RequireRoom(values, positions.Length, nameof(values));
            RequireValid(noise, points, layout.Over(NoRoom, 0));
            var job = new PointsJob<TPoint, TValue>
            {
                Batches = PointBatches.Of(positions, points), Layout = layout, Positions = positions, Values = values, Noise = new JobNoise(noise),
            };
            return Schedule(job, job.Noise, job.Batches.Jobs, dependsOn);
        }

        public static JobHandle PointGradients<TPoint, TVector>(NoiseGenerator noise, NativeArray<TPoint> positions, PointLayout points,
            NativeArray<float> values, NativeArray<TVector> gradients, JobHandle dependsOn) where TPoint : struct where TVector : struct
        {
            RequireRoom(values, positions.Length, nameof(values));
            RequireRoom(gradients, positions.Length, nameof(gradients));
            RequireValid(noise, points, GradientsWithNoRoom());
            var job = new PointGradientsJob<TPoint, TVector>
            {
                Batches = PointBatches.Of(positions, points), Positions = positions, Values = values, Gradients = gradients, Noise = new JobNoise(noise),
            };
            return Schedule(job, job.Noise, job.Batches.Jobs, dependsOn);
        }

        public static JobHandle Curl<TPoint, TVector>(NoiseGenerator noise, NativeArray<TPoint> positions, PointLayout points,
            NativeArray<TVector> velocities, JobHandle dependsOn) where TPoint : struct where TVector : struct
        {
            RequireRoom(velocities, positions.Length, nameof(velocities));
            SurfletPoints none = points.Over(null, 0);
            using (Lease lease = noise.Borrow())
                SurfletException.ThrowIfFailed(Native.surflet_fill_curl(lease.Pointer, &none, null, UIntPtr.Zero));
            var job = new CurlJob<TPoint, TVector>
            {
                Batches = PointBatches.Of(positions, points), Positions = positions, Velocities = velocities, Noise = new JobNoise(noise),
            };
            return Schedule(job, job.Noise, job.Batches.Jobs, dependsOn);
        }

        static JobHandle Schedule<T>(T job, JobNoise noise, int count, JobHandle handle) where T : struct, IJobParallelFor
        {
            try
            {
                handle = job.Schedule(count, 1, handle);
            }
            finally
            {
                handle = noise.Dispose(handle);
            }
            return handle;
        }

        static SurfletOutput GradientsWithNoRoom()
        {
            SurfletOutput output = PlainOutput.Of(null, 0);
            output.gradients = NoRoom;
            return output;
        }

        static void RequireRoom<T>(NativeArray<T> results, long needed, string name) where T : struct
        {
            if (results.Length < needed && !NativeArrays.IsDeferred(results))
                throw new ArgumentException($"The array holds {results.Length} elements, but needs {needed}.", name);
        }

        // The library looks at a buffer's length last, so with no room it checks everything else and does no work.
        static void RequireValid(NoiseGenerator noise, NoiseGrid grid, SurfletOutput output)
        {
            using (Lease lease = noise.Borrow())
            {
                int status = Native.surflet_fill_grid(lease.Pointer, &grid.Raw, &output);
                if (status != Native.SURFLET_ERROR_BUFFER_TOO_SMALL) SurfletException.ThrowIfFailed(status);
            }
        }

        // So does a fill of no points.
        static void RequireValid(NoiseGenerator noise, PointLayout points, SurfletOutput output)
        {
            SurfletPoints none = points.Over(null, 0);
            using (Lease lease = noise.Borrow()) SurfletException.ThrowIfFailed(Native.surflet_fill_points(lease.Pointer, &none, &output));
        }
    }
}
