namespace JmaFast.Parsing;

/// <summary>A prefix that the telegram chose, as <see cref="PredictedReader"/> confirms it: <c>&lt;prefix:</c>.</summary>
internal unsafe struct PrefixPattern
{
    public const int MaxLength = Tag.PatternSize - 2;

    public fixed byte Pattern[Tag.PatternSize];

    /// <summary>A bit for each byte of the pattern.</summary>
    public uint Mask;

    /// <summary>The offset of the colon.</summary>
    public uint Colon;

    /// <summary>
    /// The scope in which the name after it is read: <see cref="PredictedReader.GrantedBitsIn"/> its table as the default.
    /// </summary>
    public ulong GrantedBits;

    public void Set(ReadOnlySpan<byte> prefix, uint defaultBit)
    {
        fixed (byte* pattern = Pattern)
        {
            pattern[0] = (byte)'<';
            prefix.CopyTo(new Span<byte>(pattern + 1, MaxLength));
            pattern[prefix.Length + 1] = (byte)':';
        }

        Mask = uint.MaxValue >> (MaxLength - prefix.Length);
        Colon = (uint)prefix.Length + 1;
        GrantedBits = PredictedReader.GrantedBitsIn(defaultBit);
    }
}
