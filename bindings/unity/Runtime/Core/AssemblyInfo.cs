[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Surflet.Engine")]
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Surflet.Editor")]
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Surflet.Mathematics")]
