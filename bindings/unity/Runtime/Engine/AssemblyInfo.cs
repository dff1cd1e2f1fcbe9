[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Surflet.Editor")]
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Surflet.Mathematics")]
