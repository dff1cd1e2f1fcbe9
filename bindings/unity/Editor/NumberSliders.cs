using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using UnityEditor;

namespace Surflet.Inspectors
{
    /// <summary>A slider for each number that a recipe names. Moving one writes an override, and leaves the text alone.</summary>
    sealed class NumberSliders
    {
        struct Slider
        {
            public string Name;
            /// <summary>Its value in the text, which sets its range.</summary>
            public double Written;
            public bool IsWhole;
        }

        Slider[] sliders = { };
        string listedText;

        /// <summary>If the text is wrong, this throws and keeps the sliders that it has.</summary>
        public void List(NoiseRecipe recipe)
        {
            if (recipe.Text == listedText) return;
            using (NoiseGenerator plain = recipe.CreateGenerator(0, new List<NoiseRecipe.Override>()))
            {
                sliders = plain.GetNumbers().Where(number => !number.IsDerived)
                    .Select(number => new Slider { Name = number.Name, Written = number.Value, IsWhole = MustBeWhole(recipe, number) })
                    .ToArray();
            }
            listedText = recipe.Text;
        }

        public void Draw(SerializedProperty overrides)
        {
            foreach (Slider slider in sliders)
            {
                SerializedProperty entry = Find(overrides, slider.Name);
                var shown = (float)(entry?.FindPropertyRelative(nameof(NoiseRecipe.Override.Value)).doubleValue ?? slider.Written);
                float end = slider.Written == 0 ? 1 : (float)Math.Abs(3 * slider.Written);
                // An override that was typed may lie outside the range, which must not pull it in.
                float chosen = EditorGUILayout.Slider(slider.Name, shown, Math.Min(slider.Written > 0 ? 0 : -end, shown), Math.Max(end, shown));
                if (chosen == shown) continue;
                entry = entry ?? Add(overrides, slider.Name);
                entry.FindPropertyRelative(nameof(NoiseRecipe.Override.Value)).doubleValue = slider.IsWhole ? Math.Round(chosen) : Tidy(chosen);
            }
        }

        /// <summary>The double with the same figures, so that 0.1 does not become 0.10000000149.</summary>
        static double Tidy(float number) =>
            double.Parse(number.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

        /// <summary>As a count of octaves must.</summary>
        static bool MustBeWhole(NoiseRecipe recipe, NoiseNumber number)
        {
            if (number.Value != Math.Round(number.Value)) return false;
            var fraction = new NoiseRecipe.Override { Name = number.Name, Value = number.Value + 0.001 };
            try
            {
                recipe.CreateGenerator(0, new List<NoiseRecipe.Override> { fraction }).Dispose();
                return false;
            }
            catch (SurfletException exception)
            {
                return exception.Message.Contains("whole");
            }
        }

        static SerializedProperty Find(SerializedProperty overrides, string name) =>
            Enumerable.Range(0, overrides.arraySize).Select(overrides.GetArrayElementAtIndex)
                .LastOrDefault(entry => name.Equals(NameOf(entry).stringValue, StringComparison.OrdinalIgnoreCase));

        static SerializedProperty Add(SerializedProperty overrides, string name)
        {
            overrides.arraySize++;
            SerializedProperty entry = overrides.GetArrayElementAtIndex(overrides.arraySize - 1);
            NameOf(entry).stringValue = name;
            return entry;
        }

        static SerializedProperty NameOf(SerializedProperty entry) => entry.FindPropertyRelative(nameof(NoiseRecipe.Override.Name));
    }
}
