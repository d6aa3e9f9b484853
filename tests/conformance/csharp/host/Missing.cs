namespace System.Diagnostics.CodeAnalysis
{
    /// <summary>Generated code needs this on netstandard2.0, which does not have it.</summary>
    internal sealed class ExperimentalAttribute : Attribute
    {
        public ExperimentalAttribute(string id) => Id = id;

        public string Id { get; }
    }
}
