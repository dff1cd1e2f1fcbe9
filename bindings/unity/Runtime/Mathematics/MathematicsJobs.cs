using Unity.Collections;
using Unity.Mathematics;
using UnityEngine;

namespace Surflet
{
    /// <summary>What a job of your own can do at the vectors of Unity.Mathematics.</summary>
    public static class MathematicsJobs
    {
        public static NoiseStatus TrySample(this JobNoise noise, float2 position, out float value, double time = 0) =>
            noise.TrySampleAtTime(position.x, position.y, time, out value);

        public static NoiseStatus TrySample(this JobNoise noise, float3 position, out float value, double time = 0) =>
            noise.TrySampleAtTime(position.x, position.y, position.z, time, out value);

        public static NoiseStatus TrySample(this JobNoise noise, double3 position, out float value, double time = 0) =>
            noise.TrySampleAtTime(position.x, position.y, position.z, time, out value);

        public static NoiseStatus TrySampleWithGradient(this JobNoise noise, float2 position, out float value, out float2 gradient, double time = 0)
        {
            NoiseStatus status = noise.TrySampleWithGradient(position.x, position.y, out value, out Vector2 slopes, time);
            gradient = slopes;
            return status;
        }

        public static NoiseStatus TrySampleWithGradient(this JobNoise noise, float3 position, out float value, out float3 gradient, double time = 0)
        {
            NoiseStatus status = noise.TrySampleWithGradient(position.x, position.y, position.z, out value, out Vector3 slopes, time);
            gradient = slopes;
            return status;
        }

        public static NoiseStatus TrySampleWithGradient(this JobNoise noise, double3 position, out float value, out float3 gradient, double time = 0)
        {
            NoiseStatus status = noise.TrySampleWithGradient(position.x, position.y, position.z, out value, out Vector3 slopes, time);
            gradient = slopes;
            return status;
        }

        public static NoiseStatus TryFill(this JobNoise noise, NativeArray<float2> positions, NativeArray<float> values, double time = 0) =>
            noise.TryFill(positions, PointLayout.Floats(2, time), values);

        public static NoiseStatus TryFill(this JobNoise noise, NativeArray<float3> positions, NativeArray<float> values, double time = 0) =>
            noise.TryFill(positions, PointLayout.Floats(3, time), values);

        public static NoiseStatus TryFill(this JobNoise noise, NativeArray<double3> positions, NativeArray<float> values, double time = 0) =>
            noise.TryFill(positions, PointLayout.Doubles(3, time), values);

        public static NoiseStatus TryFillWithGradients(this JobNoise noise, NativeArray<float2> positions, NativeArray<float> values,
            NativeArray<float2> gradients, double time = 0) => noise.TryFill(positions, PointLayout.Floats(2, time), values, gradients);

        public static NoiseStatus TryFillWithGradients(this JobNoise noise, NativeArray<float3> positions, NativeArray<float> values,
            NativeArray<float3> gradients, double time = 0) => noise.TryFill(positions, PointLayout.Floats(3, time), values, gradients);

        public static NoiseStatus TryFillWithGradients(this JobNoise noise, NativeArray<double3> positions, NativeArray<float> values,
            NativeArray<float3> gradients, double time = 0) => noise.TryFill(positions, PointLayout.Doubles(3, time), values, gradients);
    }
}
