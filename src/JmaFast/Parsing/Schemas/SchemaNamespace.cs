using System.ComponentModel;

namespace JmaFast.CompilerServices;

/// <summary>The XML namespace of one dictionary table.</summary>
/// <param name="prefix">The prefix that JMA writes for it.</param>
/// <param name="label">Its English word, such as Seismology.</param>
/// <param name="uris">Its URI, then any others that are read as the same. An empty one is no namespace.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemaNamespace(string prefix, string label, string[] uris)
{
    internal string Prefix => prefix;

    internal string Label => label;

    internal string Uri => uris[0];

    internal string[] Uris => uris;
}
