using System;
using Surflet.Interop;

namespace Surflet
{
    /// <summary>
    /// An array for a recipe's <c>image(name, ...)</c>, with x changing fastest. Whole numbers are mapped onto 0 to 1. With a
    /// depth it is 3D.
    /// </summary>
    public sealed class NoiseImage
    {
        readonly string name;
        readonly Array values;
        readonly int format, width, height;
        readonly int? depth;

        public NoiseImage(string name, float[] values, int width, int height, int? depth = null)
            : this(name, values, Native.SURFLET_FORMAT_F32, width, height, depth) { }

        public NoiseImage(string name, ushort[] values, int width, int height, int? depth = null)
            : this(name, values, Native.SURFLET_FORMAT_U16, width, height, depth) { }

        public NoiseImage(string name, byte[] values, int width, int height, int? depth = null)
            : this(name, values, Native.SURFLET_FORMAT_U8, width, height, depth) { }

        NoiseImage(string name, Array values, int format, int width, int height, int? depth)
        {
            this.name = name ?? throw new ArgumentNullException(nameof(name));
            this.values = values ?? throw new ArgumentNullException(nameof(values));
            this.format = format;
            this.width = width;
            this.height = height;
            this.depth = depth;
        }

        internal unsafe SurfletImage ToNative(Pins pins)
        {
            SurfletImage raw;
            Native.surflet_image_init(&raw, (UIntPtr)sizeof(SurfletImage));
            raw.format = format;
            raw.name = pins.Text(name, nameof(name));
            raw.values = pins.Add(values);
            raw.values_len = (UIntPtr)values.Length;
            raw.dimensions = depth == null ? 2u : 3u;
            raw.count[0] = (uint)Math.Max(width, 0);
            raw.count[1] = (uint)Math.Max(height, 0);
            raw.count[2] = (uint)Math.Max(depth ?? 1, 0);
            return raw;
        }
    }
}
