using System.Xml;

namespace JmaFast.Benchmarks;

/// <summary>Steps an <see cref="XmlReader"/> through the children of one element after another.</summary>
internal static class ElementReader
{
    /// <summary>
    /// Goes into the current element, and gives its depth for <see cref="NextChild"/>. An empty element is passed.
    /// </summary>
    public static int Enter(this XmlReader reader)
    {
        int depth = reader.IsEmptyElement ? -1 : reader.Depth;
        reader.Read();
        return depth;
    }

    /// <summary>
    /// The name of the next element inside the one at this depth, which the caller must read, enter or skip; null
    /// once that has ended.
    /// </summary>
    public static string? NextChild(this XmlReader reader, int depth)
    {
        while (depth >= 0 && reader.Depth > depth && reader.NodeType != XmlNodeType.Element)
        {
            reader.Read();
        }

        if (depth >= 0 && reader.Depth == depth)
        {
            reader.Read();
            return null;
        }

        return depth < 0 ? null : reader.LocalName;
    }

    public static string? Text(this XmlReader reader) =>
        reader.ReadElementContentAsString().Trim(' ', '\t', '\r', '\n') is { Length: > 0 } text ? text : null;

    public static DateTimeOffset Time(this XmlReader reader) => XmlConvert.ToDateTimeOffset(reader.ReadElementContentAsString());

    public static double? Number(this XmlReader reader) =>
        reader.ReadElementContentAsDouble() is var number && double.IsFinite(number) ? number : null;

    /// <summary>The texts of the element's first two children of these names. The other children are skipped.</summary>
    public static (string? First, string? Second) Pair(this XmlReader reader, string first, string second)
    {
        (string? First, string? Second) pair = default;
        for (int depth = reader.Enter(); reader.NextChild(depth) is { } name;)
        {
            if (name == first)
            {
                pair.First = reader.Text();
            }
            else if (name == second)
            {
                pair.Second = reader.Text();
            }
            else
            {
                reader.Skip();
            }
        }

        return pair;
    }
}
