// Stand-ins for Unity's textures, in a project that uses the linear colour space.
using Unity.Collections;
using UnityEngine.Experimental.Rendering;

namespace UnityEngine.Experimental.Rendering
{
    public enum GraphicsFormat { None, R8_SRGB, R8G8B8A8_SRGB }

    public class GraphicsFormatUtility
    {
        public static bool IsSRGBFormat(GraphicsFormat format) => format != GraphicsFormat.None;

        // The linear formats are not told apart here.
        public static GraphicsFormat GetGraphicsFormat(TextureFormat format, bool isSRGB)
        {
            if (isSRGB && format == TextureFormat.R8) return GraphicsFormat.R8_SRGB;
            if (isSRGB && format == TextureFormat.RGBA32) return GraphicsFormat.R8G8B8A8_SRGB;
            return GraphicsFormat.None;
        }
    }
}

namespace UnityEngine
{
    public enum TextureFormat { Alpha8 = 1, RGB24 = 3, RGBA32 = 4, R16 = 9, RFloat = 18, R8 = 63 }

    public class Texture : Object
    {
        public int width { get; set; }
        public int height { get; set; }
        public GraphicsFormat graphicsFormat { get; protected set; }
        public bool isReadable { get; set; } = true;
    }

    public sealed class Texture2D : Texture
    {
        NativeArray<byte> bytes;
        public TextureFormat format { get; }

        // As in Unity's Runtime/Export/Graphics/Texture.cs: a texture is sRGB unless it is asked to be linear.
        public Texture2D(int width, int height, TextureFormat textureFormat, bool mipChain)
            : this(width, height, textureFormat, mipChain, false) { }

        public Texture2D(int width, int height, TextureFormat textureFormat, bool mipChain, bool linear)
        {
            this.width = width;
            this.height = height;
            format = textureFormat;
            graphicsFormat = GraphicsFormatUtility.GetGraphicsFormat(textureFormat, !linear);
            bytes = new NativeArray<byte>(width * height * BytesEach(format), Allocator.Persistent);
        }

        public NativeArray<T> GetPixelData<T>(int mipLevel) where T : struct => bytes.Reinterpret<T>(1);
        public void Apply() { }

        // Only for R8.
        public Color[] GetPixels() => System.Array.ConvertAll(bytes.ToArray(), red => new Color { r = red / 255f });

        internal override System.Action Snapshot()
        {
            byte[] saved = bytes.ToArray();
            return () => bytes = new NativeArray<byte>(saved, Allocator.Persistent);
        }

        internal static int BytesEach(TextureFormat format)
        {
            if (format == TextureFormat.R8 || format == TextureFormat.Alpha8) return 1;
            return format == TextureFormat.R16 ? 2 : 4;
        }
    }

    public struct Color { public float r; }

    public sealed class Texture3D : Texture
    {
        NativeArray<byte> bytes;
        public int depth { get; }
        public TextureFormat format { get; }

        // As in Texture.cs: this one is always linear.
        public Texture3D(int width, int height, int depth, TextureFormat textureFormat, bool mipChain)
        {
            this.width = width;
            this.height = height;
            this.depth = depth;
            format = textureFormat;
            bytes = new NativeArray<byte>(width * height * depth * Texture2D.BytesEach(format), Allocator.Persistent);
        }

        public NativeArray<T> GetPixelData<T>(int mipLevel) where T : struct => bytes.Reinterpret<T>(1);
        public void Apply() { }
    }
}
