using System.Buffers;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast;

/// <summary>
/// A telegram's text, as UTF-8. References and CDATA are resolved, line ends are line feeds, and XML whitespace (not U+3000) is
/// trimmed at both ends. Absent text is empty. It is valid until its parser's next parse.
/// </summary>
[DebuggerDisplay("{DebuggerText,nq}")]
public readonly ref partial struct Utf8Text : IView<Utf8Text>, ISpanFormattable, IUtf8SpanFormattable
{
    // A reference and a length rather than a span, which would pad this to four words. The reference is null
    // when the text is absent.
    private readonly ref byte _start;
    private readonly TelegramIndex _index;
    private readonly int _length;
    private readonly int _version;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Utf8Text(ReadOnlySpan<byte> raw, TelegramIndex index, int version)
    {
        _start = ref MemoryMarshal.GetReference(raw);
        _length = raw.Length;
        _index = index;
        _version = version;
    }

    /// <summary>Whether the element or attribute is in the telegram. It may be there and empty.</summary>
    public bool Exists
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (Unsafe.IsNullRef(ref _start))
            {
                return false;
            }

            _index.Check(_version);
            return true;
        }
    }

    /// <summary>
    /// The trimmed bytes. Unlike this text, a span cannot tell when it has expired: do not keep it past the next parse.
    /// </summary>
    public ReadOnlySpan<byte> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => XmlSyntax.TrimChecked(Raw);
    }

    /// <summary>The bytes before trimming.</summary>
    public ReadOnlySpan<byte> Raw
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (!Unsafe.IsNullRef(ref _start))
            {
                _index.Check(_version);
            }

            return MemoryMarshal.CreateReadOnlySpan(ref _start, _length);
        }
    }

    /// <summary>The length of <see cref="Span"/>, in bytes.</summary>
    public int Length => Span.Length;

    /// <summary>Whether it is absent, empty or only whitespace.</summary>
    public bool IsEmpty => Span.IsEmpty;

    private string DebuggerText
    {
        get
        {
            if (Unsafe.IsNullRef(ref _start))
            {
                return "(absent)";
            }

            return _index.Version != _version ? "(expired)" : $"\"{ToString()}\"";
        }
    }

    /// <summary>The text as a string, so that it can stand in <c>$"{text}"</c> and wherever a string is wanted.</summary>
    /// <remarks>
    /// A text of up to 128 bytes allocates only the first time, while it stays among the few thousand most recent.
    /// <see cref="ToChars"/> needs no string.
    /// </remarks>
    public static implicit operator string(Utf8Text text) => RecentStrings.Of(text.Span);

    /// <summary>Whether two texts have the same trimmed bytes.</summary>
    public static bool operator ==(Utf8Text left, Utf8Text right) => left.Span.SequenceEqual(right.Span);

    /// <summary>Whether two texts differ.</summary>
    public static bool operator !=(Utf8Text left, Utf8Text right) => !(left == right);

    /// <summary>Whether the text is these UTF-8 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator ==(Utf8Text left, ReadOnlySpan<byte> right) => left.Span.SequenceEqual(right);

    /// <summary>Whether the text is not these UTF-8 bytes.</summary>
    public static bool operator !=(Utf8Text left, ReadOnlySpan<byte> right) => !(left == right);

    /// <summary>Whether the text is this string, without allocating. Only absent text equals null.</summary>
    public static bool operator ==(Utf8Text left, string? right) => right is null ? !left.Exists : Same(left.Span, right);

    /// <summary>Whether the text is not this string.</summary>
    public static bool operator !=(Utf8Text left, string? right) => !(left == right);

    /// <summary>The trimmed text; empty when it is absent.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Span);

    /// <summary>The trimmed text as UTF-16, written into the buffer. Only a text that does not fit there allocates.</summary>
    public ReadOnlySpan<char> ToChars(Span<char> buffer) =>
        Encoding.UTF8.TryGetChars(Span, buffer, out int length) ? buffer[..length] : ToString();

    /// <summary>Copies the trimmed text as UTF-16, if it fits. The format and provider are ignored.</summary>
    public bool TryFormat(
        Span<char> destination, out int charsWritten, ReadOnlySpan<char> format = default, IFormatProvider? provider = null) =>
        Encoding.UTF8.TryGetChars(Span, destination, out charsWritten);

    /// <summary>Copies the trimmed text as UTF-8, if it fits. The format and provider are ignored.</summary>
    public bool TryFormat(
        Span<byte> utf8Destination, out int bytesWritten, ReadOnlySpan<char> format = default, IFormatProvider? provider = null)
    {
        ReadOnlySpan<byte> span = Span;
        bool fits = span.TryCopyTo(utf8Destination);
        bytesWritten = fits ? span.Length : 0;
        return fits;
    }

    /// <summary>Whether <paramref name="obj"/> is a string equal to the text.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override bool Equals(object? obj) => obj is string text && this == text;

    /// <summary>A hash of the trimmed bytes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Span);
        return hash.ToHashCode();
    }

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => ToString();

    static Utf8Text IView<Utf8Text>.Create(Node node) => node.Text;

    /// <summary>A part of this text's bytes, which expires with it.</summary>
    internal Utf8Text Part(ReadOnlySpan<byte> part) => new(part.IsEmpty && Exists ? ""u8 : part, _index, _version);

    internal static bool Same(ReadOnlySpan<byte> utf8, ReadOnlySpan<char> text)
    {
        while (!utf8.IsEmpty && !text.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(utf8, out Rune left, out int bytes) != OperationStatus.Done
                || Rune.DecodeFromUtf16(text, out Rune right, out int chars) != OperationStatus.Done
                || left != right)
            {
                return false;
            }

            utf8 = utf8[bytes..];
            text = text[chars..];
        }

        return utf8.IsEmpty && text.IsEmpty;
    }
}
