using System;
using Surflet.Interop;

namespace Surflet
{
    /// <summary>A call that the library refused, with its reason. Nothing was written.</summary>
    public sealed class SurfletException : Exception
    {
        public NoiseStatus Status { get; }

        /// <summary>The place in the recipe that is at fault, counted from 1, or 0 if the failure is not about one.</summary>
        public int Line { get; private set; }
        public int Column { get; private set; }

        internal SurfletException(NoiseStatus status, string message) : base(message) => Status = status;

        /// <summary>Call it on the thread that got the status, which is where the reason is kept.</summary>
        internal static unsafe void ThrowIfFailed(int status)
        {
            if (status == Native.SURFLET_OK) return;
            throw new SurfletException((NoiseStatus)status, Utf8.Decode(Native.surflet_last_error()))
            {
                Line = (int)Native.surflet_last_error_line(),
                Column = (int)Native.surflet_last_error_column(),
            };
        }
    }
}
