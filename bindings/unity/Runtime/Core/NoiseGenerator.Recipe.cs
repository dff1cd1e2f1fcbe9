// Making a generator from a recipe, and asking about that recipe.
using System;
using System.Collections.Generic;
using System.Linq;
using Surflet.Interop;
using static Surflet.SurfletException;

namespace Surflet
{
    public sealed unsafe partial class NoiseGenerator
    {
        /// <summary>A shader that is longer than this takes a second call.</summary>
        const int UsualShaderBytes = 1 << 18;

        /// <summary>
        /// Makes a generator from a recipe such as <c>fbm(simplex(frequency: 0.01), octaves: 5)</c>. Pass numbers as
        /// <paramref name="overrides"/> of the recipe's names: text made from floats differs between cultures.
        /// </summary>
        public static NoiseGenerator Parse(string recipe, ulong seed, IEnumerable<KeyValuePair<string, double>> overrides = null) =>
            Parse(recipe, seed, overrides, null);

        /// <summary>The same, with the images that the recipe's <c>image(name, ...)</c> calls read. It keeps a copy of each.</summary>
        public static NoiseGenerator Parse(string recipe, ulong seed, IEnumerable<KeyValuePair<string, double>> overrides,
            IEnumerable<NoiseImage> images)
        {
            using (var pins = new Pins())
            {
                byte* text = pins.Text(recipe, nameof(recipe));
                KeyValuePair<string, double>[] pairs = overrides?.ToArray() ?? Array.Empty<KeyValuePair<string, double>>();
                var names = (byte**)pins.Add(Array.ConvertAll(pairs, pair => (IntPtr)pins.Text(pair.Key, nameof(overrides))));
                var values = (double*)pins.Add(Array.ConvertAll(pairs, pair => pair.Value));
                SurfletImage[] raws = images?.Select(image => image.ToNative(pins)).ToArray() ?? Array.Empty<SurfletImage>();
                SurfletGenerator* made;
                fixed (SurfletImage* firstImage = raws)
                {
                    ThrowIfFailed(Native.surflet_generator_parse_with_images(
                        text, seed, names, values, (UIntPtr)pairs.Length, firstImage, (UIntPtr)raws.Length, &made));
                }
                return new NoiseGenerator(made);
            }
        }

        /// <summary>A new generator for a field that the recipe names.</summary>
        public NoiseGenerator Field(string name)
        {
            SurfletGenerator* made;
            using (Lease lease = Borrow())
                fixed (byte* text = Utf8.Encode(name, nameof(name)))
                    ThrowIfFailed(Native.surflet_generator_field(lease.Pointer, text, &made));
            return new NoiseGenerator(made);
        }

        /// <summary>A new generator for one result alone, counted from 0.</summary>
        public NoiseGenerator Result(int index)
        {
            if (index < 0) throw new ArgumentOutOfRangeException(nameof(index));
            SurfletGenerator* made;
            using (Lease lease = Borrow()) ThrowIfFailed(Native.surflet_generator_result(lease.Pointer, (UIntPtr)index, &made));
            return new NoiseGenerator(made);
        }

        /// <summary>The recipe as it was written, with any overrides written in. Save this, with the seed.</summary>
        public string Source => TextOf(Native.surflet_generator_source);

        /// <summary>The canonical recipe, with its numbers worked out. With the seed, it gives the same bits too.</summary>
        public string Recipe => TextOf(Native.surflet_generator_recipe);

        /// <summary>What the recipe says that is allowed, but is probably a mistake.</summary>
        public NoiseWarning[] GetWarnings() => List(Native.surflet_generator_warning_count, (generator, index) =>
        {
            byte* message;
            uint line, column;
            ThrowIfFailed(Native.surflet_generator_warning(generator, index, &message, &line, &column));
            return new NoiseWarning(Utf8.Decode(message), (int)line, (int)column);
        });

        /// <summary>The numbers that the recipe names, in the order of the text.</summary>
        public NoiseNumber[] GetNumbers() => List(Native.surflet_generator_number_count, (generator, index) =>
        {
            byte* name;
            double value;
            uint isDerived;
            ThrowIfFailed(Native.surflet_generator_number(generator, index, &name, &value, &isDerived));
            return new NoiseNumber(Utf8.Decode(name), value, isDerived != 0);
        });

        /// <summary>The fields that the recipe names, in the order of the text.</summary>
        public string[] GetFieldNames() => Names(Native.surflet_generator_field_count, Native.surflet_generator_field_name);

        /// <summary>One for each result. It is empty if the result is not a named field.</summary>
        public string[] GetResultNames() => Names(Native.surflet_generator_result_count, Native.surflet_generator_result_name);

        /// <summary>The text of a shader that gives the same field, to within rounding, through a function with this name.</summary>
        public string GetShader(NoiseShaderLanguage language, string name, int dimensions)
        {
            var size = (UIntPtr)UsualShaderBytes;
            while (true)
            {
                using (Lease lease = Borrow())
                    fixed (byte* function = Utf8.Encode(name, nameof(name)), text = new byte[(int)size])
                    {
                        int status = Native.surflet_generator_shader(
                            lease.Pointer, (int)language, function, (uint)Math.Max(dimensions, 0), text, size, &size);
                        if (status == Native.SURFLET_ERROR_BUFFER_TOO_SMALL) continue;
                        ThrowIfFailed(status);
                        return Utf8.Decode(text);
                    }
            }
        }

        delegate int TextQuery(SurfletGenerator* generator, byte** text);
        delegate int NameQuery(SurfletGenerator* generator, UIntPtr index, byte** name);
        delegate UIntPtr CountQuery(SurfletGenerator* generator);
        delegate T EntryQuery<T>(SurfletGenerator* generator, UIntPtr index);

        string TextOf(TextQuery query)
        {
            using (Lease lease = Borrow())
            {
                byte* text;
                ThrowIfFailed(query(lease.Pointer, &text));
                return Utf8.Decode(text);
            }
        }

        string[] Names(CountQuery count, NameQuery query) => List(count, (generator, index) =>
        {
            byte* name;
            ThrowIfFailed(query(generator, index, &name));
            return Utf8.Decode(name);
        });

        T[] List<T>(CountQuery count, EntryQuery<T> entry)
        {
            using (Lease lease = Borrow())
            {
                var entries = new T[(int)count(lease.Pointer)];
                for (int i = 0; i < entries.Length; i++) entries[i] = entry(lease.Pointer, (UIntPtr)i);
                return entries;
            }
        }
    }
}
