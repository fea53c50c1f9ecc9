namespace JmaFast.Parsing;

/// <summary>The vector widths that the parser can run on. Scalar is the reference that tests hold the others to.</summary>
internal enum KernelKind
{
    Scalar,
    Vector128,
    Vector256,
    Vector512,
}

/// <summary>The work that differs between vector widths. Each method states how many bytes must be readable; none checks it.</summary>
internal unsafe interface IKernel
{
    /// <summary>
    /// Appends the offset of each <c>&lt;</c> in <paramref name="blocks"/> blocks of 64 bytes, counting from <paramref name="offset"/>.
    /// Reads two bytes before <paramref name="bytes"/>, and may write 64 ints of rubbish past the last offset.
    /// </summary>
    /// <returns>Whether the bytes are plain, as <see cref="PlainText"/> defines it.</returns>
    static abstract bool Scan(byte* bytes, int blocks, int offset, ref int* tags);

    /// <summary>A bit for each of 32 bytes that equals the byte of a pattern. Only the <paramref name="wanted"/> bits need be right.</summary>
    static abstract uint Equal(byte* bytes, byte* pattern, uint wanted);

    /// <summary>A bit for each of 32 bytes that is a double quote or a control character.</summary>
    static abstract uint ValueStops(byte* bytes);
}

/// <summary>The operations on one vector that <see cref="BlockScan"/> is written in.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Width { get; }

    static abstract TVector Load(byte* bytes);

    static abstract TVector Fill(byte value);

    /// <summary>Sixteen bytes, repeated in every 128-bit lane.</summary>
    static abstract TVector Table(ulong low, ulong high);

    /// <summary>Looks up each byte, which must be below 16.</summary>
    static abstract TVector Lookup(TVector table, TVector indices);

    /// <summary>Shifts each 16-bit pair right by four.</summary>
    static abstract TVector ShiftNibble(TVector value);

    static abstract TVector And(TVector left, TVector right);

    static abstract TVector Or(TVector left, TVector right);

    static abstract TVector Xor(TVector left, TVector right);

    static abstract TVector Max(TVector left, TVector right);

    /// <summary>All ones in each 16-bit pair that is equal.</summary>
    static abstract TVector EqualPairs(TVector left, TVector right);

    static abstract TVector SubtractSaturate(TVector left, TVector right);

    static abstract bool IsZero(TVector value);

    static abstract ulong EqualBits(TVector left, TVector right);
}
