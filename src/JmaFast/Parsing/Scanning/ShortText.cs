using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace JmaFast.Parsing;

/// <summary>
/// Looks at a value of up to 32 bytes, as most are, in one step and without a call. The bytes after it are read too,
/// and left out of the answer.
/// </summary>
/// <remarks>Invariant: only a value that <see cref="Fits"/> is loaded.</remarks>
internal static class ShortText
{
    public const int Size = 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(ReadOnlySpan<byte> document, int start, int length) =>
        (uint)length <= Size && (uint)start + Size <= (uint)document.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(ReadOnlySpan<byte> document, int start) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(document), (uint)start);

    /// <summary>Whether any of the first <paramref name="length"/> bytes of a comparison's result is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector256<byte> matches, int length) =>
        BitOperations.TrailingZeroCount(matches.ExtractMostSignificantBits()) < length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<byte> document, int start, int length, byte value) =>
        Fits(document, start, length)
            ? Any(Vector256.Equals(Load(document, start), Vector256.Create(value)), length)
            : document.Slice(start, length).Contains(value);

    /// <summary>The offset of a byte that is known to come, at <paramref name="start"/> or later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<byte> document, int start, byte value) =>
        start
        + (Fits(document, start, Size)
            && Vector256.Equals(Load(document, start), Vector256.Create(value))
                .ExtractMostSignificantBits() is not 0 and var found
            ? BitOperations.TrailingZeroCount(found)
            : document[start..].IndexOf(value));

    /// <summary>
    /// As <see cref="XmlSyntax.SkipSpaces"/>, for a document that has been checked and so has no other byte up to a space.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpaces(ReadOnlySpan<byte> document, int start) =>
        Fits(document, start, Size) && ~Spaces(Load(document, start)).ExtractMostSignificantBits() is not 0 and var found
            ? start + BitOperations.TrailingZeroCount(found)
            : XmlSyntax.SkipSpaces(document, start);

    /// <summary>All ones in each byte of checked text that is whitespace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Spaces(Vector256<byte> text) =>
        Vector256.Equals(Vector256.Min(text, Vector256.Create((byte)' ')), text);
}
