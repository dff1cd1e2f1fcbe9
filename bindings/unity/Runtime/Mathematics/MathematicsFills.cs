using System;
using Unity.Collections;
using Unity.Jobs;
using Unity.Mathematics;
using static Surflet.NativeArrays;

namespace Surflet
{
    /// <summary>
    /// Samples and fills at the vectors of Unity.Mathematics. They are in an assembly of their own, so that code which does
    /// not refer to that package still compiles in a project that has it.
    /// </summary>
    public static unsafe class MathematicsFills
    {
        public static float Sample(this NoiseGenerator noise, float2 position, double time = 0) => noise.SampleAtTime(position.x, position.y, time);

        public static float Sample(this NoiseGenerator noise, float3 position, double time = 0) => noise.SampleAtTime(position.x, position.y, position.z, time);

        public static float Sample(this NoiseGenerator noise, double3 position, double time = 0) => noise.SampleAtTime(position.x, position.y, position.z, time);

        public static float SampleWithGradient(this NoiseGenerator noise, float2 position, out float2 gradient, double time = 0)
        {
            float value = Sample(noise, new double3(position.x, position.y, 0), 2, time, out float3 slopes);
            gradient = new float2(slopes.x, slopes.y);
            return value;
        }

        public static float SampleWithGradient(this NoiseGenerator noise, float3 position, out float3 gradient, double time = 0) =>
            Sample(noise, new double3(position.x, position.y, position.z), 3, time, out gradient);

        public static float SampleWithGradient(this NoiseGenerator noise, double3 position, out float3 gradient, double time = 0) =>
            Sample(noise, position, 3, time, out gradient);

        public static void Fill(this NoiseGenerator noise, NativeArray<float2> positions, NativeArray<float> values, double time = 0) =>
            noise.Fill(NoisePoints.Strided(Readable(positions), 2).WithTime(time), Writable(values));

        public static void Fill(this NoiseGenerator noise, NativeArray<float3> positions, NativeArray<float> values, double time = 0) =>
            noise.Fill(NoisePoints.Strided(Readable(positions), 3).WithTime(time), Writable(values));

        public static void Fill(this NoiseGenerator noise, NativeArray<double3> positions, NativeArray<float> values, double time = 0) =>
            noise.Fill(NoisePoints.StridedDoubles(Readable(positions), 3).WithTime(time), Writable(values));

        public static JobHandle ScheduleFill(this NoiseGenerator noise, NativeArray<float2> positions, NativeArray<float> values,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Floats(2, time), values, default(ValueLayout), dependsOn);

        public static JobHandle ScheduleFill(this NoiseGenerator noise, NativeArray<float3> positions, NativeArray<float> values,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Floats(3, time), values, default(ValueLayout), dependsOn);

        public static JobHandle ScheduleFill(this NoiseGenerator noise, NativeArray<double3> positions, NativeArray<float> values,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Points(noise, positions, PointLayout.Doubles(3, time), values, default(ValueLayout), dependsOn);

        public static JobHandle ScheduleFillWithGradients(this NoiseGenerator noise, NativeArray<float2> positions, NativeArray<float> values,
            NativeArray<float2> gradients, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.PointGradients(noise, positions, PointLayout.Floats(2, time), values, gradients, dependsOn);

        public static JobHandle ScheduleFillWithGradients(this NoiseGenerator noise, NativeArray<float3> positions, NativeArray<float> values,
            NativeArray<float3> gradients, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.PointGradients(noise, positions, PointLayout.Floats(3, time), values, gradients, dependsOn);

        public static JobHandle ScheduleFillWithGradients(this NoiseGenerator noise, NativeArray<double3> positions, NativeArray<float> values,
            NativeArray<float3> gradients, double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.PointGradients(noise, positions, PointLayout.Doubles(3, time), values, gradients, dependsOn);

        public static JobHandle ScheduleCurl(this NoiseGenerator noise, NativeArray<float2> positions, NativeArray<float2> velocities,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Curl(noise, positions, PointLayout.Floats(2, time), velocities, dependsOn);

        public static JobHandle ScheduleCurl(this NoiseGenerator noise, NativeArray<float3> positions, NativeArray<float3> velocities,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Curl(noise, positions, PointLayout.Floats(3, time), velocities, dependsOn);

        public static JobHandle ScheduleCurl(this NoiseGenerator noise, NativeArray<double3> positions, NativeArray<float3> velocities,
            double time = 0, JobHandle dependsOn = default(JobHandle)) =>
            Scheduler.Curl(noise, positions, PointLayout.Doubles(3, time), velocities, dependsOn);

        static float Sample(NoiseGenerator noise, double3 position, int dimensions, double time, out float3 gradient)
        {
            var slopes = default(float3);
            float value = noise.SampleAtTime(new ReadOnlySpan<double>(&position, dimensions), time, new Span<float>(&slopes, dimensions));
            gradient = slopes;
            return value;
        }
    }
}
