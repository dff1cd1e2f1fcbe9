// Stand-ins for Unity's asset pipeline, after Modules/AssetPipelineEditor and Editor/Mono/AssetPipeline.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using UnityEditor.AssetImporters;
using UnityEngine;
using Object = UnityEngine.Object;

namespace UnityEditor
{
    public class AssetPostprocessor { }

    public class AssetImporter : Object
    {
        internal static readonly Dictionary<string, AssetImporter> All = new Dictionary<string, AssetImporter>();

        public static AssetImporter GetAtPath(string path) => All.TryGetValue(path, out AssetImporter importer) ? importer : null;
    }

    public sealed class AssetDatabase
    {
        static readonly Dictionary<string, Object> assets = new Dictionary<string, Object>();

        static Type[] EditorTypes => Assembly.Load("Surflet.Editor").GetTypes();

        public static T LoadAssetAtPath<T>(string assetPath) where T : Object => assets.TryGetValue(assetPath, out Object asset) ? asset as T : null;
        public static string GetAssetPath(Object assetObject) => assets.FirstOrDefault(pair => pair.Value == assetObject).Key ?? "";
        public static bool IsNativeAsset(Object obj) => GetAssetPath(obj).EndsWith(".asset");

        public static void CreateAsset(Object asset, string path)
        {
            File.WriteAllText(path, "");
            assets[path] = asset;
        }

        public static void ImportAsset(string path)
        {
            Type type = EditorTypes.FirstOrDefault(it => "." + it.GetCustomAttribute<ScriptedImporterAttribute>()?.Extension == Path.GetExtension(path));
            if (type == null) return;
            if (!AssetImporter.All.ContainsKey(path)) AssetImporter.All[path] = (AssetImporter)Activator.CreateInstance(type, true);
            var context = new AssetImportContext { assetPath = path };
            ((ScriptedImporter)AssetImporter.All[path]).OnImportAsset(context);
            assets[path] = context.Main;
            Postprocess(new[] { path }, new string[0], new string[0]);
        }

        public static string MoveAsset(string oldPath, string newPath)
        {
            File.Move(oldPath, newPath);
            Postprocess(new string[0], new[] { newPath }, new[] { oldPath });
            return "";
        }

        // Unity finds this method by its name.
        static void Postprocess(string[] imported, string[] moved, string[] movedFrom)
        {
            foreach (Type type in EditorTypes.Where(it => it.IsSubclassOf(typeof(AssetPostprocessor))))
            {
                MethodInfo method = type.GetMethod("OnPostprocessAllAssets", BindingFlags.Static | BindingFlags.NonPublic);
                method.Invoke(null, new object[] { imported, new string[0], moved, movedFrom });
            }
        }
    }
}

namespace UnityEditor.AssetImporters
{
    public class ScriptedImporterAttribute : Attribute
    {
        internal readonly string Extension;
        public ScriptedImporterAttribute(int version, string ext) => Extension = ext;
    }

    public abstract class ScriptedImporter : AssetImporter { public abstract void OnImportAsset(AssetImportContext ctx); }

    public class AssetImportContext
    {
        readonly List<Object> objects = new List<Object>();
        internal Object Main;

        public string assetPath { get; internal set; }
        public void AddObjectToAsset(string identifier, Object obj) => objects.Add(obj);
        public void SetMainObject(Object obj) => Main = objects.Single(added => added == obj);
        public void DependsOnArtifact(string path) { }
        public void LogImportError(string msg, Object obj = null) => Debug.LogError(msg);
        public void LogImportWarning(string msg, Object obj = null) => Debug.LogWarning(msg, obj);
    }

    public class ScriptedImporterEditor : Editor
    {
        protected internal Object assetTarget => AssetDatabase.LoadAssetAtPath<Object>(AssetImporter.All.First(pair => pair.Value == target).Key);
        public virtual bool showImportedObject => true;
        protected virtual bool useAssetDrawPreview => true;
        public virtual void OnDisable() { }
        protected void ApplyRevertGUI() { }
    }
}
