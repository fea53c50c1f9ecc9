using JmaFast.Parsing;

namespace JmaFast.Streaming;

/// <summary>A place in a stream of many telegrams. The default value is its start.</summary>
internal readonly record struct StreamPosition(long Offset, int LinesBefore, int ColumnsBefore, bool FollowsCarriageReturn)
{
    public StreamPosition After(ReadOnlySpan<byte> bytes)
    {
        int uncounted = FollowsCarriageReturn && bytes.StartsWith((byte)'\n') ? 1 : bytes.StartsWith(XmlSyntax.ByteOrderMark) ? 3 : 0;
        (int line, int column) = new TextPosition(LinesBefore + 1, ColumnsBefore + 1).After(bytes[uncounted..]);
        return new StreamPosition(Offset + bytes.Length, line - 1, column - 1, bytes.EndsWith((byte)'\r'));
    }

    /// <summary>The position in the stream of one in the telegram that starts here.</summary>
    public TextPosition Locate(int line, int column) => new(LinesBefore + line, line == 1 ? ColumnsBefore + column : column);

    /// <inheritdoc cref="Locate(int, int)"/>
    public TelegramError Locate(in TelegramError error)
    {
        (int line, int column) = Locate(error.Line, error.Column);
        return error with { Offset = Offset + error.Offset, Line = line, Column = column };
    }
}
