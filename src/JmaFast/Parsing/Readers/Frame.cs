namespace JmaFast.Parsing;

/// <summary>An element that is open. Both readers push and pop the same stack of these; the first stands for the document.</summary>
internal unsafe struct Frame
{
    /// <summary>The tag that closes it, or <see cref="TagTable.Never"/> when the general reader opened it and so must close it.</summary>
    public Tag* Tag;

    /// <summary>The tags that can come inside it.</summary>
    public Tag** Inside;

    /// <summary>Its row, as an offset in bytes.</summary>
    public nuint RowOffset;

    /// <summary>The <see cref="Row.BitOf"/> each child so far.</summary>
    public int Children;

    /// <summary>The rest is set by the general reader only.</summary>
    public int NameStart;
    public int NameLength;
    public int ScopeMark;

    public readonly int Row => (int)(RowOffset / (nuint)sizeof(Row));
}
