// Stand-ins for the vectors of com.unity.mathematics, with the conversions that could make a call ambiguous.
using UnityEngine;

namespace Unity.Mathematics
{
    public struct float2
    {
        public float x, y;
        public float2(float x, float y) { this.x = x; this.y = y; }
        public static implicit operator float2(float v) => new float2(v, v);
        public static implicit operator float2(Vector2 v) => new float2(v.x, v.y);
        public static implicit operator Vector2(float2 v) => new Vector2(v.x, v.y);
    }

    public struct float3
    {
        public float x, y, z;
        public float3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; }
        public static implicit operator float3(float v) => new float3(v, v, v);
        public static implicit operator float3(Vector3 v) => new float3(v.x, v.y, v.z);
        public static implicit operator Vector3(float3 v) => new Vector3(v.x, v.y, v.z);
    }

    public struct double3
    {
        public double x, y, z;
        public double3(double x, double y, double z) { this.x = x; this.y = y; this.z = z; }
        public static implicit operator double3(double v) => new double3(v, v, v);
        public static implicit operator double3(float3 v) => new double3(v.x, v.y, v.z);
    }
}
