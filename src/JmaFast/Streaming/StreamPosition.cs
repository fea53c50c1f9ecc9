using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>A place in a stream of many telegrams. The default value is its start.</summary>
internal readonly record struct StreamPosition(int LinesBefore, int ColumnsBefore, bool FollowsCarriageReturn)
{
    public StreamPosition After(ReadOnlySpan<byte> bytes)
    {
        int uncounted = bytes switch
        {
            [(byte)'\n', ..] when FollowsCarriageReturn => 1,
            _ when bytes.StartsWith(XmlSyntax.ByteOrderMark) => XmlSyntax.ByteOrderMark.Length,
            _ => 0,
        };
        (int line, int column) = new TextPosition(LinesBefore + 1, ColumnsBefore + 1).After(bytes[uncounted..]);
        return new StreamPosition(line - 1, column - 1, bytes.EndsWith((byte)'\r'));
    }
}
