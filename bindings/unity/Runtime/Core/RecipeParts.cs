namespace Surflet
{
    /// <summary>Something that a recipe may say, but that is probably a mistake.</summary>
    public readonly struct NoiseWarning
    {
        /// <summary>It starts with the line and the column.</summary>
        public string Message { get; }
        public int Line { get; }
        public int Column { get; }

        internal NoiseWarning(string message, int line, int column)
        {
            Message = message;
            Line = line;
            Column = column;
        }

        public override string ToString() => Message;
    }

    /// <summary>A number that a recipe names, and which can therefore be overridden.</summary>
    public readonly struct NoiseNumber
    {
        /// <summary>In lower case.</summary>
        public string Name { get; }
        public double Value { get; }

        /// <summary>Whether it is worked out from other names, so that an override would stop it from following them.</summary>
        public bool IsDerived { get; }

        internal NoiseNumber(string name, double value, bool isDerived)
        {
            Name = name;
            Value = value;
            IsDerived = isDerived;
        }
    }
}
