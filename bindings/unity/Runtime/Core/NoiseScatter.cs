using System;
using System.Runtime.InteropServices;
using Surflet.Interop;

namespace Surflet
{
    /// <summary>
    /// A box to scatter points over, no two of them nearer than the spacing. It leaves out its high corner, so boxes that
    /// share a side share no point. Each <c>With</c> method returns a changed copy. Jobs and Burst can use it.
    /// </summary>
    public unsafe struct NoiseScatter
    {
        internal SurfletScatter Raw;

        public NoiseScatter(double lowX, double lowY, double highX, double highY, double spacing)
            : this(lowX, lowY, 0, highX, highY, 0, spacing) => Raw.dimensions = 2;

        public NoiseScatter(double lowX, double lowY, double lowZ, double highX, double highY, double highZ, double spacing)
        {
            SurfletScatter raw;
            Native.surflet_scatter_init(&raw, (UIntPtr)sizeof(SurfletScatter));
            raw.dimensions = 3;
            raw.low_corner[0] = lowX;
            raw.low_corner[1] = lowY;
            raw.low_corner[2] = lowZ;
            raw.high_corner[0] = highX;
            raw.high_corner[1] = highY;
            raw.high_corner[2] = highZ;
            raw.spacing = spacing;
            Raw = raw;
        }

        /// <summary>Chooses the points. The generator's own seed changes only which of them are kept.</summary>
        public NoiseScatter WithSeed(ulong seed)
        {
            NoiseScatter box = this;
            box.Raw.seed = seed;
            return box;
        }

        /// <summary>The recipe's <c>time</c>.</summary>
        public NoiseScatter WithTime(double time)
        {
            NoiseScatter box = this;
            box.Raw.time = time;
            return box;
        }
    }

    /// <summary>One of the points of a scattering. In 2D, Z is 0.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ScatteredPoint
    {
        public double X, Y, Z;

        /// <summary>The same whichever box holds the point. Its bits are random, so they can choose a tree's kind and size.</summary>
        public ulong Id;
    }
}
