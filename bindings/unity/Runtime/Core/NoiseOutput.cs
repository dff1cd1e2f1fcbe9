using System;
using System.Runtime.InteropServices;
using Surflet.Interop;

namespace Surflet
{
    /// <summary>
    /// Where a fill's results go. An array or a span converts to one. Floats are written as computed; <c>ushort</c> and
    /// <c>byte</c> map the generator's bounds onto their whole range. Each method returns a changed copy.
    /// </summary>
    public unsafe ref struct NoiseOutput
    {
        internal Span<byte> Values;
        internal Span<float> Gradients, Hessians;
        int format, length, rowPitch, slicePitch;
        int valuesStride, gradientsStride, hessiansStride;
        float low, high;

        public NoiseOutput(Span<float> values) : this(MemoryMarshal.AsBytes(values), values.Length, Native.SURFLET_FORMAT_F32) { }
        public NoiseOutput(Span<ushort> values) : this(MemoryMarshal.AsBytes(values), values.Length, Native.SURFLET_FORMAT_U16) { }
        public NoiseOutput(Span<byte> values) : this(values, values.Length, Native.SURFLET_FORMAT_U8) { }

        /// <summary>Indexed <c>[y, x]</c>. A smaller grid fills its corner.</summary>
        public NoiseOutput(float[,] values) : this(Flat(values)) => rowPitch = values.GetLength(1);

        NoiseOutput(Span<byte> values, int length, int format) : this()
        {
            Values = values;
            this.length = length;
            this.format = format;
        }

        public static implicit operator NoiseOutput(float[] values) => new NoiseOutput(new Span<float>(values));
        public static implicit operator NoiseOutput(ushort[] values) => new NoiseOutput(new Span<ushort>(values));
        public static implicit operator NoiseOutput(byte[] values) => new NoiseOutput(new Span<byte>(values));
        public static implicit operator NoiseOutput(float[,] values) => new NoiseOutput(values);
        public static implicit operator NoiseOutput(Span<float> values) => new NoiseOutput(values);
        public static implicit operator NoiseOutput(Span<ushort> values) => new NoiseOutput(values);
        public static implicit operator NoiseOutput(Span<byte> values) => new NoiseOutput(values);

        /// <summary>Maps floats onto 0 to 1, as a terrain wants them.</summary>
        public NoiseOutput Normalized()
        {
            NoiseOutput output = this;
            if (format == Native.SURFLET_FORMAT_F32) output.format = Native.SURFLET_FORMAT_F32_UNIT;
            return output;
        }

        /// <summary>Maps this range in place of the generator's bounds, and clamps. Floats go onto 0 to 1.</summary>
        public NoiseOutput WithRange(float low, float high)
        {
            NoiseOutput output = Normalized();
            output.low = low;
            output.high = high;
            return output;
        }

        /// <summary>One float an axis for each sample, in world units.</summary>
        public NoiseOutput WithGradients(Span<float> gradients)
        {
            NoiseOutput output = this;
            output.Gradients = NotNull(gradients);
            return output;
        }

        /// <summary>Second derivatives: xx in 1D; xx, yy, xy in 2D; xx, yy, zz, xy, yz, xz in 3D.</summary>
        public NoiseOutput WithHessians(Span<float> hessians)
        {
            NoiseOutput output = this;
            output.Hessians = NotNull(hessians);
            return output;
        }

        /// <summary>Samples from one row to the next, and from one slice to the next, to fill part of a larger image.</summary>
        public NoiseOutput WithPitch(int row, int slice = 0)
        {
            if ((row | slice) < 0) throw new ArgumentException("A pitch must not be negative.");
            NoiseOutput output = this;
            output.rowPitch = row;
            output.slicePitch = slice;
            return output;
        }

        /// <summary>Elements from one sample to the next in each buffer, or 0 for no gap. With 4, a fill writes one channel of RGBA.</summary>
        public NoiseOutput WithStride(int values, int gradients = 0, int hessians = 0)
        {
            if ((values | gradients | hessians) < 0) throw new ArgumentException("A stride must not be negative.");
            NoiseOutput output = this;
            output.valuesStride = values;
            output.gradientsStride = gradients;
            output.hessiansStride = hessians;
            return output;
        }

        /// <summary>Takes the three spans, pinned.</summary>
        internal SurfletOutput ToNative(void* values, float* gradients, float* hessians)
        {
            SurfletOutput raw = PlainOutput.Of(values, length);
            raw.format = format;
            raw.gradients = gradients;
            raw.gradients_len = (UIntPtr)Gradients.Length;
            raw.hessians = hessians;
            raw.hessians_len = (UIntPtr)Hessians.Length;
            raw.row_pitch = (UIntPtr)rowPitch;
            raw.slice_pitch = (UIntPtr)slicePitch;
            raw.range_low = low;
            raw.range_high = high;
            raw.values_stride = (UIntPtr)valuesStride;
            raw.gradients_stride = (UIntPtr)gradientsStride;
            raw.hessians_stride = (UIntPtr)hessiansStride;
            return raw;
        }

        static Span<float> Flat(float[,] values)
        {
            if (values == null) throw new ArgumentNullException(nameof(values));
            return values.Length == 0 ? default(Span<float>) : MemoryMarshal.CreateSpan(ref values[0, 0], values.Length);
        }

        // To the library, a null buffer would mean that it is not wanted.
        static Span<float> NotNull(Span<float> floats) => floats.IsEmpty ? new Span<float>((void*)sizeof(float), 0) : floats;
    }
}
