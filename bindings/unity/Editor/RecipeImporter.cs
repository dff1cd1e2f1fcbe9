using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEditor.AssetImporters;
using UnityEngine;

namespace Surflet.Inspectors
{
    /// <summary>Makes a <see cref="NoiseRecipe"/> of each .surflet file. These settings are kept in the file's .meta.</summary>
    [ScriptedImporter(1, Extension)]
    sealed class RecipeImporter : ScriptedImporter
    {
        public const string Extension = "surflet";

        [Seed] public ulong Seed = 0;
        public List<NoiseRecipe.Override> Overrides = new List<NoiseRecipe.Override>();
        public List<NoiseRecipe.Image> Images = new List<NoiseRecipe.Image>();

        [Tooltip("Keeps an .hlsl file beside the recipe, for a Custom Function node of Shader Graph.")]
        public bool WritesShader = true;
        [Tooltip("The function's name. If this is empty, it comes from the file's.")]
        public string ShaderName = "";
        [Tooltip("1 to 4. With 0 it is 2, or else the fewest that the recipe serves.")]
        public int ShaderDimensions = 0;

        public override void OnImportAsset(AssetImportContext context)
        {
            foreach (NoiseRecipe.Image image in Images.Where(image => image.Texture != null))
                context.DependsOnArtifact(AssetDatabase.GetAssetPath(image.Texture));

            // There is an asset even if the text is wrong, so that what refers to it goes on doing so.
            NoiseRecipe recipe = ScriptableObject.CreateInstance<NoiseRecipe>();
            string[] unused = CopyTo(recipe, File.ReadAllText(context.assetPath));
            context.AddObjectToAsset("recipe", recipe);
            context.SetMainObject(recipe);

            foreach (string name in unused)
                context.LogImportWarning($"{context.assetPath}: the override of {name} is not used, as the recipe has no such number.", recipe);
            try
            {
                using (NoiseGenerator noise = recipe.CreateGenerator())
                {
                    foreach (NoiseWarning warning in noise.GetWarnings()) context.LogImportWarning($"{context.assetPath}: {warning}", recipe);
                }
            }
            catch (SurfletException exception)
            {
                context.LogImportError($"{context.assetPath}: {exception.Message}", recipe);
            }
        }

        /// <summary>Gives a recipe this text and these settings. Returns the names of the overrides that the text no longer has.</summary>
        public string[] CopyTo(NoiseRecipe recipe, string text)
        {
            recipe.Text = text;
            recipe.Seed = Seed;
            recipe.Images = new List<NoiseRecipe.Image>(Images);
            HashSet<string> names = NumberNames(recipe);
            Predicate<NoiseRecipe.Override> isUsed = entry => names == null || names.Contains(entry.Name ?? "");
            recipe.Overrides = Overrides.FindAll(isUsed);
            return Overrides.Where(entry => !isUsed(entry)).Select(entry => entry.Name).ToArray();
        }

        /// <summary>Null if the text is wrong.</summary>
        static HashSet<string> NumberNames(NoiseRecipe recipe)
        {
            try
            {
                using (NoiseGenerator plain = recipe.CreateGenerator(0, new List<NoiseRecipe.Override>()))
                    return new HashSet<string>(plain.GetNumbers().Select(number => number.Name), StringComparer.OrdinalIgnoreCase);
            }
            catch (SurfletException)
            {
                return null;
            }
        }
    }
}
