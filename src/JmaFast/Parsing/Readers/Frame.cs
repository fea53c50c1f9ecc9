namespace JmaFast.Parsing;

/// <summary>
/// An element that is open. Both readers push and pop the same stack of these; the first stands for the document.
/// </summary>
internal unsafe struct Frame
{
    /// <summary>The <see cref="ScopeMark"/> of an element that <see cref="PredictedReader"/> opened, and so may close.</summary>
    public const int NoDeclarations = int.MaxValue;

    /// <summary>The tag that closes it, or <see cref="TagTable.NoTag"/> when its name is kept below instead.</summary>
    public Tag* Tag;

    /// <summary>Its row, as an offset in bytes.</summary>
    public nuint RowOffset;

    /// <summary>The <see cref="Row.BitOf"/> each child so far.</summary>
    public int Children;

    /// <summary>The key of its <see cref="Guesses"/>, unless it has declarations or the general reader opened it.</summary>
    public uint Key;

    /// <summary>
    /// The tags that can come inside it. This and the rest are set only where <see cref="Tag"/> is <see cref="TagTable.NoTag"/>.
    /// </summary>
    public Tag** ChildSlots;
    public int NameStart;
    public int NameLength;

    /// <summary>The <see cref="NamespaceScope.Mark"/> before its declarations, or <see cref="NoDeclarations"/>.</summary>
    public int ScopeMark;

    public readonly Tag** Slots(Tag* never) => Tag == never ? ChildSlots : Tag->ChildSlots;

    public readonly int Row => (int)(RowOffset / (nuint)sizeof(Row));
}
