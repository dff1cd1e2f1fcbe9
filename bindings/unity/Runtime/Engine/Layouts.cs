// How a job reads positions and writes values, in a form that Burst can hold.
using System;
using Surflet.Interop;
using Unity.Collections;
using Unity.Collections.LowLevel.Unsafe;
using static Surflet.Interop.Native;

namespace Surflet
{
    /// <summary>The coordinates of a point, which is a struct of nothing else, and the time.</summary>
    unsafe struct PointLayout
    {
        public int Dimensions;
        public bool IsDouble => coordinateSize == sizeof(double);
        int coordinateSize;
        double time;

        public static PointLayout Floats(int dimensions, double time) =>
            new PointLayout { Dimensions = dimensions, coordinateSize = sizeof(float), time = time };

        public static PointLayout Doubles(int dimensions, double time) =>
            new PointLayout { Dimensions = dimensions, coordinateSize = sizeof(double), time = time };

        /// <summary>Some of an array's points.</summary>
        public SurfletPoints Over<T>(NativeArray<T> positions, int first, int count) where T : struct =>
            Over((byte*)positions.GetUnsafeReadOnlyPtr() + (long)first * Dimensions * coordinateSize, count);

        public SurfletPoints Over(byte* start, int count)
        {
            SurfletPoints points;
            surflet_points_init(&points, (UIntPtr)sizeof(SurfletPoints));
            points.dimensions = (uint)Dimensions;
            points.axes0 = start;
            points.axes1 = start + coordinateSize;
            points.axes2 = start + 2 * coordinateSize;
            points.count = (UIntPtr)count;
            points.stride = (UIntPtr)(Dimensions * coordinateSize);
            points.precision = IsDouble ? SURFLET_PRECISION_F64 : SURFLET_PRECISION_F32;
            points.time = time;
            return points;
        }
    }

    /// <summary>The format of some values, and the range that maps onto it. The default is floats as they are.</summary>
    unsafe struct ValueLayout
    {
        int format;
        float low, high;

        public static ValueLayout Unit(float low, float high) => new ValueLayout { format = SURFLET_FORMAT_F32_UNIT, low = low, high = high };
        public static ValueLayout Words(float low, float high) => new ValueLayout { format = SURFLET_FORMAT_U16, low = low, high = high };
        public static ValueLayout Bytes(float low, float high) => new ValueLayout { format = SURFLET_FORMAT_U8, low = low, high = high };

        /// <summary>An array from one element on.</summary>
        public SurfletOutput Over<T>(NativeArray<T> values, int first = 0) where T : struct =>
            Over((byte*)values.GetUnsafePtr() + (long)first * UnsafeUtility.SizeOf<T>(), values.Length - first);

        public SurfletOutput Over(void* values, int length)
        {
            SurfletOutput output = PlainOutput.Of(values, length);
            output.format = format;
            output.range_low = low;
            output.range_high = high;
            return output;
        }

        /// <summary>Floats and their gradients, from one sample on. The gradients may be floats or vectors.</summary>
        public static SurfletOutput WithGradients<T>(NativeArray<float> values, NativeArray<T> gradients, int dimensions, int first = 0)
            where T : struct
        {
            SurfletOutput output = default(ValueLayout).Over(values, first);
            long skipped = (long)first * dimensions;
            output.gradients = (float*)gradients.GetUnsafePtr() + skipped;
            output.gradients_len = (UIntPtr)(ulong)(NativeArrays.FloatCount(gradients) - skipped);
            return output;
        }
    }
}
