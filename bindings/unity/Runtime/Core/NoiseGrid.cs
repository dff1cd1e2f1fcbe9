using System;
using Surflet.Interop;

namespace Surflet
{
    /// <summary>
    /// A box of samples, stored with x changing fastest. Along each axis, sample <c>i</c> lies at
    /// <c>origin + (start + i) * step</c>. Each <c>With</c> method returns a changed copy. Jobs and Burst can use it.
    /// </summary>
    public unsafe struct NoiseGrid
    {
        internal SurfletGrid Raw;

        public NoiseGrid(int width) : this(1, width, 1, 1, 1) { }
        public NoiseGrid(int width, int height) : this(2, width, height, 1, 1) { }
        public NoiseGrid(int width, int height, int depth) : this(3, width, height, depth, 1) { }
        public NoiseGrid(int x, int y, int z, int w) : this(4, x, y, z, w) { }

        NoiseGrid(uint dimensions, int x, int y, int z, int w)
        {
            if (x < 0 || y < 0 || z < 0 || w < 0)
            {
                ThrowForNegativeCount();
                // Only Burst gets here. A fill refuses this grid with a status.
                Raw = default(SurfletGrid);
                return;
            }
            SurfletGrid raw;
            Native.surflet_grid_init(&raw, (UIntPtr)sizeof(SurfletGrid));
            raw.dimensions = dimensions;
            raw.count[0] = (uint)x;
            raw.count[1] = (uint)y;
            raw.count[2] = (uint)z;
            raw.count[3] = (uint)w;
            Raw = raw;
        }

        public int Dimensions => (int)Raw.dimensions;

        /// <summary>The length that a buffer of values needs.</summary>
        public int SampleCount => checked(Count(0) * Count(1) * Count(2) * Count(3));

        internal int Count(int axis)
        {
            fixed (uint* counts = Raw.count) return (int)counts[axis];
        }

        /// <summary>The index of the first sample. It is 0 otherwise.</summary>
        public NoiseGrid WithStart(long x, long y = 0, long z = 0, long w = 0)
        {
            NoiseGrid grid = this;
            Set(grid.Raw.start, x, y, z, w);
            return grid;
        }

        /// <summary>The distance between samples along every axis. It is 1 otherwise.</summary>
        public NoiseGrid WithStep(double step) => WithStep(step, step, step, step);

        public NoiseGrid WithStep(double x, double y, double z = 1, double w = 1)
        {
            NoiseGrid grid = this;
            Set(grid.Raw.step, x, y, z, w);
            return grid;
        }

        /// <summary>The position of index 0.</summary>
        public NoiseGrid WithOrigin(double x, double y = 0, double z = 0, double w = 0)
        {
            NoiseGrid grid = this;
            Set(grid.Raw.origin, x, y, z, w);
            return grid;
        }

        /// <summary>The recipe's <c>time</c>.</summary>
        public NoiseGrid WithTime(double time)
        {
            NoiseGrid grid = this;
            grid.Raw.time = time;
            return grid;
        }

        /// <summary>The most threads that a fill may use, the caller's included. They end before it returns.</summary>
        public NoiseGrid WithThreads(int threads)
        {
            NoiseGrid grid = this;
            grid.Raw.threads = (uint)Math.Max(threads, 1);
            return grid;
        }

        /// <summary>The samples from <c>first</c> on along one axis, at the very same positions.</summary>
        internal NoiseGrid Part(int axis, int first, int count)
        {
            NoiseGrid grid = this;
            grid.Raw.start[axis] += first;
            grid.Raw.count[axis] = (uint)count;
            return grid;
        }

        /// <summary>Writes the corners of the box round the samples, with four coordinates each.</summary>
        internal void GetCorners(double* low, double* high)
        {
            SurfletGrid raw = Raw;
            for (int axis = 0; axis < 4; axis++)
            {
                double first = raw.origin[axis] + raw.start[axis] * raw.step[axis];
                double last = raw.origin[axis] + (raw.start[axis] + Math.Max(raw.count[axis] - 1L, 0)) * raw.step[axis];
                low[axis] = Math.Min(first, last);
                high[axis] = Math.Max(first, last);
            }
        }

        // Burst would warn of a throw, which ends a player.
#if UNITY_2021_3_OR_NEWER
        [Unity.Burst.BurstDiscard]
#endif
        static void ThrowForNegativeCount() => throw new ArgumentException("A grid's counts must not be negative.");

        static void Set(long* to, long x, long y, long z, long w) { to[0] = x; to[1] = y; to[2] = z; to[3] = w; }
        static void Set(double* to, double x, double y, double z, double w) { to[0] = x; to[1] = y; to[2] = z; to[3] = w; }
    }
}
