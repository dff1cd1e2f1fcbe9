using System;
using System.Linq;
using Surflet;
using Unity.Collections;
using Unity.Mathematics;
using UnityEngine;
using static Check;

/// <summary>Jobs in every format and for every kind of vector give the bits of the core's own fills.</summary>
static class JobFormatTests
{
    const int Count = 9000;
    static readonly NoiseGenerator Noise = NoiseGenerator.Parse(Recipe, 5);
    static readonly NoiseGrid Chunk = new NoiseGrid(30, 10, 30).WithStart(5, 6, 7).WithTime(2);

    static NativeArray<T> Room<T>(int length = Count) where T : struct => new NativeArray<T>(length, Allocator.TempJob);

    static NativeArray<T> Made<T>(Func<int, T> element) where T : struct =>
        new NativeArray<T>(Enumerable.Range(0, Count).Select(element).ToArray(), Allocator.TempJob);

    static void SameIn<T>(T[] expected, params Action<NativeArray<T>>[] fills) where T : struct
    {
        That(expected.Distinct().Count() > 100);
        foreach (Action<NativeArray<T>> fill in fills)
        {
            NativeArray<T> found = Room<T>(expected.Length);
            fill(found);
            That(found.ToArray().SequenceEqual(expected));
        }
    }

    public static void GridsFillInEveryFormat()
    {
        float[] unit = new float[Count], gradients = new float[3 * Count];
        var words = new ushort[Count];
        var bytes = new byte[Count];
        Noise.Fill(Chunk, new NoiseOutput(unit).WithRange(-0.5f, 2).WithGradients(gradients));
        Noise.Fill(Chunk, words);
        Noise.Fill(Chunk, new NoiseOutput(bytes).WithRange(-0.5f, 0.5f));
        var job = new JobNoise(Noise);
        SameIn(unit, to => Noise.ScheduleNormalizedFill(Chunk, to, -0.5f, 2).Complete(), to => job.TryFillNormalized(Chunk, to, -0.5f, 2));
        SameIn(words, to => Noise.ScheduleNormalizedFill(Chunk, to).Complete(), to => job.TryFillNormalized(Chunk, to));
        SameIn(bytes, to => Noise.ScheduleNormalizedFill(Chunk, to, -0.5f, 0.5f).Complete(), to => job.TryFillNormalized(Chunk, to, -0.5f, 0.5f));
        SameIn(gradients, to => Noise.ScheduleFillWithGradients(Chunk, Room<float>(), to).Complete(),
            to => job.TryFillWithGradients(Chunk, Room<float>(), to));

        NativeArray<Vector3> positions = Made(i => new Vector3(5 + i % 30, 6 + i / 30 % 10, 7 + i / 300));
        SameIn(unit, to => Noise.ScheduleNormalizedFill(positions, to, -0.5f, 2, time: 2).Complete());
        SameIn(words, to => Noise.ScheduleNormalizedFill(positions, to, time: 2).Complete());
        SameIn(bytes, to => Noise.ScheduleNormalizedFill(positions, to, -0.5f, 0.5f, time: 2).Complete());
        SameIn(gradients, to => Noise.ScheduleFillWithGradients(positions, Room<float>(), to.Reinterpret<Vector3>(4), 2).Complete(),
            to => job.TryFillWithGradients(positions, Room<float>(), to.Reinterpret<Vector3>(4), 2));

        Throws<ArgumentException>(() => Noise.ScheduleFillWithGradients(Chunk, Room<float>(), Room<float>()), "27000");
        Throws<SurfletException>(() => NoiseGenerator.Parse("x", 0).ScheduleNormalizedFill(positions, Room<byte>()), "range");
        Throws<SurfletException>(() => NoiseGenerator.Parse("eroded(cellular())", 0).ScheduleFillWithGradients(Chunk, Room<float>(), Room<float>(3 * Count)));
    }

    public static void MathematicsVectorsKeepTheirPrecision()
    {
        var job = new JobNoise(Noise);
        NativeArray<float2> flat = Made(i => new float2(i, 3));
        NativeArray<float3> near = Made(i => new float3(i, 3, 4));
        NativeArray<double3> far = Made(i => new double3(1e12 + i, 3, 4));
        SameIn(flat.ToArray().Select(at => Noise.SampleAtTime(at.x, at.y, 2)).ToArray(),
            to => Noise.Fill(flat, to, 2), to => Noise.ScheduleFill(flat, to, 2).Complete(), to => job.TryFill(flat, to, 2));
        SameIn(near.ToArray().Select(at => Noise.Sample(at, time: 2)).ToArray(),
            to => Noise.Fill(near, to, 2), to => Noise.ScheduleFill(near, to, 2).Complete(), to => job.TryFill(near, to, 2));
        SameIn(far.ToArray().Select(at => Noise.SampleAtTime(at.x, at.y, at.z, 2)).ToArray(),
            to => Noise.Fill(far, to, 2), to => Noise.ScheduleFill(far, to, 2).Complete(), to => job.TryFill(far, to, 2));

        float2[] slopes = flat.ToArray().Select(at => { Noise.SampleWithGradient(at, out float2 slope, 2); return slope; }).ToArray();
        SameIn(slopes, to => Noise.ScheduleFillWithGradients(flat, Room<float>(), to, 2).Complete());
        SameIn(slopes.Select(slope => new float2(slope.y, -slope.x)).ToArray(), to => Noise.ScheduleCurl(flat, to, 2).Complete());
        SameIn(far.ToArray().Select(at => { job.TrySampleWithGradient(at, out _, out float3 slope, 2); return slope; }).ToArray(),
            to => Noise.ScheduleFillWithGradients(far, Room<float>(), to, 2).Complete(), to => job.TryFillWithGradients(far, Room<float>(), to, 2));
    }

    public static void TheManualsJobSkipsTheAir()
    {
        NoiseGenerator world = NoiseGenerator.Parse("10 - y", 0);
        NativeArray<float> density = Room<float>(8);
        ChunkJob.Start(world, new NoiseGrid(2, 2, 2).WithStart(0, 50), density).Complete();
        That(density.ToArray()[0] == 0);
        ChunkJob.Start(world, new NoiseGrid(2, 2, 2), density).Complete();
        That(density.ToArray()[0] == 10);
    }

    public static void AJobCanBuildAChunkOfAWorld()
    {
        var job = new JobNoise(NoiseGenerator.Parse("[x + time, y]", 0));
        NoiseGrid grid = new NoiseGrid(2, 2).WithTime(5);
        NativeArray<float> both = Room<float>(8);
        That(job.TryFillResults(grid, 2, both) == NoiseStatus.Ok && both.ToArray().SequenceEqual(new float[] { 5, 6, 5, 6, 0, 0, 1, 1 }));
        That(job.TryFillResults(grid, 2, Room<float>(7)) == NoiseStatus.BufferTooSmall);
        That(job.TryGetBoundsIn(grid, out float low, out float high) == NoiseStatus.Ok && Math.Abs(low - 5) + Math.Abs(high - 6) < 0.01);
        var box = new NoiseScatter(1, 0, 11, 10, 1);
        That(job.TryScatter(box, Room<ScatteredPoint>(1), out int count) == NoiseStatus.BufferTooSmall && count > 40);
        That(job.TryScatter(box, Room<ScatteredPoint>(count), out _) == NoiseStatus.Ok);
    }
}
