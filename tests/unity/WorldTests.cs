using System;
using System.Collections.Generic;
using System.Linq;
using Surflet;
using static Check;

/// <summary>What the core has for whole worlds, on a recipe whose values are plain to see.</summary>
static class WorldTests
{
    const string Text = "size = 4\nhalf = size / 2\nslope = x * half + time\n[slope, min(fbm(y, 1, 2,5), 1), image(mask, 2, filter: nearest), x, y]";

    static NoiseGenerator World() => NoiseGenerator.Parse(Text, 1, new Dictionary<string, double> { ["size"] = 6 },
        new[] { new NoiseImage("mask", new byte[] { 0, 51, 102, 255 }, 2, 2) });

    public static void ARecipeDescribesItself()
    {
        using (NoiseGenerator world = World())
        {
            That(world.Source == Text.Replace('4', '6') && world.GetFieldNames().Single() == "slope");
            That(world.GetResultNames().Length == 5 && world.GetResultNames()[0] == "slope");
            NoiseNumber half = world.GetNumbers()[1];
            That(half.Name == "half" && half.Value == 3 && half.IsDerived && !world.GetNumbers()[0].IsDerived);
            NoiseWarning warning = world.GetWarnings().Single();
            That(warning.Line == 4 && warning.Message.StartsWith($"line 4, column {warning.Column}"));
            That(world.GetShader(NoiseShaderLanguage.Hlsl, "Land", 2).Contains("void Land_float("));
            Throws<SurfletException>(() => world.GetShader(NoiseShaderLanguage.Wgsl, "a b", 2), "name");
        }
        SurfletException refusal = Throws<SurfletException>(() => NoiseGenerator.Parse(Text, 1), "mask");
        That(refusal.Line == 4 && refusal.Column > 20);
    }

    public static void SeveralResultsFillAtOnce()
    {
        using (NoiseGenerator world = World())
        {
            var grid = new NoiseGrid(2, 2);
            float[] slope = new float[4], gradients = new float[8], ys = new float[4];
            var pairs = new byte[8];
            world.FillResults(grid, new NoiseOutput(slope).WithGradients(gradients), default(NoiseOutput), new NoiseOutput(pairs).WithStride(2));
            That(slope[3] == 3 && gradients[6] == 3 && pairs.SequenceEqual(new byte[] { 0, 0, 51, 0, 102, 0, 255, 0 }));
            world.FillResults(grid.WithStart(1, 7), new[] { slope, null, null, null, ys });
            That(slope[3] == 6 && ys[3] == 8);
            world.FillResults(NoisePoints.Packed(new[] { 5, 0.5f }, 2).WithTime(1), slope, ys);
            That(slope[0] == 16 && ys[0] == 0.5f);
            Throws<SurfletException>(() => world.FillResults(grid, slope, new float[3]), "3");
        }
    }

    public static void PartsAreGeneratorsOfTheirOwn()
    {
        using (NoiseGenerator world = World(), slope = world.Field("slope"), mask = world.Result(2))
        {
            That(slope.SampleAtTime(1, 2, 10) == 13 && slope.SampleAtTime(1, 2, 3, 20) == 23 && mask.Sample(0.5, 1.5) == 0.4f);
            Throws<SurfletException>(() => world.Field("hills"), "hills");
        }
        var cloud = new NoiseImage("cloud", new[] { 0f, 7 }, 1, 1, depth: 2);
        using (NoiseGenerator noise = NoiseGenerator.Parse("image(cloud, 2)", 0, null, new[] { cloud })) That(noise.Sample(0, 0, 1) == 3.5f);
    }

    public static void BoundsCoverAGridWhicheverWayItRuns()
    {
        using (NoiseGenerator world = World())
        {
            world.GetBoundsIn(new NoiseGrid(3, 3).WithStart(-4).WithStep(-0.5).WithTime(10), out float low, out float high);
            That(low <= 13 && low > 12.99 && high >= 16 && high < 16.01);
            Throws<ArgumentException>(() => world.GetBoundsIn(new double[2], new double[3], out _, out _), "corners");
        }
    }

    public static void AScatteringGrowsToFit()
    {
        using (NoiseGenerator world = World())
        {
            var box = new NoiseScatter(1, 200, 101, 300, spacing: 1);
            ScatteredPoint[] points = world.Scatter(box);
            That(points.Length > 5000 && points.All(point => point.X < 101 && point.Y >= 200 && point.Z == 0 && point.Id != 0));
            That(!world.TryScatter(box, new ScatteredPoint[3], out int count) && count == points.Length);
            That(world.Scatter(box.WithSeed(1))[0].Id != points[0].Id && world.Scatter(box.WithTime(-999)).Length == 0);
            Throws<SurfletException>(() => world.Scatter(new NoiseScatter(0, 0, 1, 1, 0)), "spacing");
        }
    }
}
