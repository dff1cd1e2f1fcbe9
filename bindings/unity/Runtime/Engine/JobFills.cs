using Unity.Collections;
using Unity.Jobs;
using UnityEngine;

namespace Surflet
{
    /// <summary>
    /// Splits a fill across the job system's workers, with the same bits as one fill. Bad input throws at once, and the
    /// generator may be disposed while the jobs run. Any array may come from a list's <c>AsDeferredJobArray</c>. If the
    /// results then turn out not to fit, the job logs an error and writes nothing.
    /// </summary>
    public static class JobFills
    {
        public static JobHandle ScheduleFill(this NoiseGenerator noise, NoiseGrid grid, NativeArray<float> values,
            JobHandle dependsOn = default(JobHandle)) => Scheduler.Grid(noise, grid, values, default(ValueLayout), dependsOn);

        /// <summary>Maps the values from <c>low</c> to <c>high</c> onto 0 to 1. If both are 0, it maps the generator's bounds.</summary>
        public static JobHandle ScheduleNormalizedFill(this NoiseGenerator noise, NoiseGrid grid, NativeArray<float> values,
            float low = 0, float high = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Grid(noise, grid, values, ValueLayout.Unit(low, high), dependsOn);

        public static JobHandle ScheduleNormalizedFill(this NoiseGenerator noise, NoiseGrid grid, NativeArray<ushort> values,
            float low = 0, float high = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Grid(noise, grid, values, ValueLayout.Words(low, high), dependsOn);

        public static JobHandle ScheduleNormalizedFill(this NoiseGenerator noise, NoiseGrid grid, NativeArray<byte> values,
            float low = 0, float high = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Grid(noise, grid, values, ValueLayout.Bytes(low, high), dependsOn);

        /// <summary>The gradients take one float an axis for each sample.</summary>
        public static JobHandle ScheduleFillWithGradients(this NoiseGenerator noise, NoiseGrid grid, NativeArray<float> values,
            NativeArray<float> gradients, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.GridGradients(noise, grid, values, gradients, dependsOn);

        public static JobHandle ScheduleFill(this NoiseGenerator noise, NativeArray<Vector3> positions, NativeArray<float> values,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Floats(3, time), values, default(ValueLayout), dependsOn);

        public static JobHandle ScheduleNormalizedFill(this NoiseGenerator noise, NativeArray<Vector3> positions, NativeArray<float> values,
            float low = 0, float high = 0, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Floats(3, time), values, ValueLayout.Unit(low, high), dependsOn);

        public static JobHandle ScheduleNormalizedFill(this NoiseGenerator noise, NativeArray<Vector3> positions, NativeArray<ushort> values,
            float low = 0, float high = 0, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Floats(3, time), values, ValueLayout.Words(low, high), dependsOn);

        public static JobHandle ScheduleNormalizedFill(this NoiseGenerator noise, NativeArray<Vector3> positions, NativeArray<byte> values,
            float low = 0, float high = 0, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Floats(3, time), values, ValueLayout.Bytes(low, high), dependsOn);

        public static JobHandle ScheduleFillWithGradients(this NoiseGenerator noise, NativeArray<Vector3> positions, NativeArray<float> values,
            NativeArray<Vector3> gradients, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.PointGradients(noise, positions, PointLayout.Floats(3, time), values, gradients, dependsOn);

        /// <summary>Velocities with no divergence, for particles.</summary>
        public static JobHandle ScheduleCurl(this NoiseGenerator noise, NativeArray<Vector3> positions, NativeArray<Vector3> velocities,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Curl(noise, positions, PointLayout.Floats(3, time), velocities, dependsOn);
    }
}
