namespace JmaFast.Parsing;

/// <summary>The vector widths that the parser can run on. Scalar is the reference that tests hold the others to.</summary>
internal enum KernelKind
{
    Scalar,
    Vector128,
    Vector256,
    Vector512,
}

/// <summary>Where a scan appends what it finds.</summary>
internal unsafe struct ScanOutput
{
    /// <summary>The offset of each <c>&lt;</c>.</summary>
    public int* Tags;

    /// <summary>
    /// The offset of each stretch of up to <see cref="BlockScan.StretchSize"/> bytes that is not plain, as
    /// <see cref="PlainText"/> defines it.
    /// </summary>
    public int* Suspects;
    public bool HasCarriageReturn;
}

/// <summary>
/// The work that differs between vector widths. Each method states how many bytes must be readable; none checks it.
/// </summary>
internal unsafe interface IKernel
{
    /// <summary>
    /// Scans <paramref name="blocks"/> blocks of 64 bytes, whose offsets count from <paramref name="offset"/>.
    /// Reads two bytes before <paramref name="bytes"/>, and may write 64 ints of rubbish past the last tag.
    /// </summary>
    static abstract void Scan(byte* bytes, int blocks, int offset, ref ScanOutput output);

    /// <summary>Calls <see cref="PredictedReader.Run"/> with this kernel.</summary>
    /// <remarks>
    /// Vector code is tens of times slower until it is optimised, so the vector kernels ask for that at the first call of this
    /// and of <see cref="Scan"/>. That also keeps them out of ReadyToRun images, which the scalar kernel is in.
    /// </remarks>
    static abstract void Read(ref PredictedReader reader);

    /// <summary>
    /// A bit for each of 32 bytes that equals the byte of a pattern. Only the <paramref name="wanted"/> bits need be right.
    /// </summary>
    static abstract uint Equal(byte* bytes, byte* pattern, uint wanted);

    /// <summary>
    /// A bit for each of 64 bytes that may end an attribute's value or need resolving in it: a quote, <c>&amp;</c>,
    /// <c>&lt;</c>, a tab or a line end.
    /// </summary>
    static abstract ulong ValueStops(byte* bytes);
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

    /// <summary>Looks up the low nibble of each byte.</summary>
    static abstract TVector Lookup(TVector table, TVector indices);

    /// <summary>Shifts each 16-bit pair right by four.</summary>
    static abstract TVector ShiftNibble(TVector value);

    static abstract TVector And(TVector left, TVector right);

    static abstract TVector Or(TVector left, TVector right);

    static abstract TVector Xor(TVector left, TVector right);

    static abstract TVector Max(TVector left, TVector right);

    static abstract TVector SubtractSaturate(TVector left, TVector right);

    static abstract bool IsZero(TVector value);

    static abstract ulong EqualBits(TVector left, TVector right);
}
