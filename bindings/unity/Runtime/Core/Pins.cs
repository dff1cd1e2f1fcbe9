using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace Surflet.Interop
{
    /// <summary>Holds any number of arrays still, for one call.</summary>
    sealed unsafe class Pins : IDisposable
    {
        readonly List<GCHandle> handles = new List<GCHandle>();

        /// <summary>Returns its first element's address, or null for null.</summary>
        public void* Add(Array array)
        {
            if (array == null) return null;
            GCHandle handle = GCHandle.Alloc(array, GCHandleType.Pinned);
            handles.Add(handle);
            return (void*)handle.AddrOfPinnedObject();
        }

        public byte* Text(string text, string parameter) => (byte*)Add(Utf8.Encode(text, parameter));

        public void Dispose() => handles.ForEach(handle => handle.Free());
    }
}
