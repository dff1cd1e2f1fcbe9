using System;
using Unity.Collections;
using Unity.Collections.LowLevel.Unsafe;

namespace Surflet
{
    static unsafe class NativeArrays
    {
        /// <summary>
        /// Whether this is from a list's <c>AsDeferredJobArray</c>, and so has no elements until a job that holds it starts.
        /// Unity marks such an array in the lowest bit of its pointer.
        /// </summary>
        public static bool IsDeferred<T>(NativeArray<T> array) where T : struct =>
            array.Length == 0 && ((long)NativeArrayUnsafeUtility.GetUnsafeBufferPointerWithoutChecks(array) & 1) != 0;

        /// <summary>For an array of floats, or of vectors of them.</summary>
        public static long FloatCount<T>(NativeArray<T> array) where T : struct => (long)array.Length * UnsafeUtility.SizeOf<T>() / sizeof(float);

        // `NativeArray.AsSpan` is newer than the oldest Unity that the package serves.
        public static Span<T> Writable<T>(NativeArray<T> array) where T : struct
        {
            RefuseDeferred(array);
            return new Span<T>(array.GetUnsafePtr(), array.Length);
        }

        public static ReadOnlySpan<T> Readable<T>(NativeArray<T> array) where T : struct
        {
            RefuseDeferred(array);
            return new ReadOnlySpan<T>(array.GetUnsafeReadOnlyPtr(), array.Length);
        }

        static void RefuseDeferred<T>(NativeArray<T> array) where T : struct
        {
            if (IsDeferred(array))
                throw new ArgumentException("An array from AsDeferredJobArray is empty outside a job. Use AsArray, or schedule the fill.");
        }
    }
}
