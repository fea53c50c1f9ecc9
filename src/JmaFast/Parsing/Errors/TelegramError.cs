using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>
/// Why and where a telegram could not be read. It can be kept: it holds its own text, and allocates only when that is read.
/// </summary>
/// <remarks>
/// Positions count in the telegram's text as UTF-8: after decompression, and after conversion from any other encoding.
/// </remarks>
public readonly struct TelegramError
{
    private readonly string? _cause;
    private readonly Snippet _first;
    private readonly Snippet _second;
    private readonly PathText _path;

    /// <summary>Creates an error whose <paramref name="cause"/> may hold {0} and {1}, for the two UTF-8 details.</summary>
    internal TelegramError(
        TelegramErrorKind kind,
        string cause,
        long offset,
        scoped ReadOnlySpan<byte> first = default,
        scoped ReadOnlySpan<byte> second = default)
    {
        Kind = kind;
        Offset = offset;
        Line = Column = 1;
        _cause = cause;
        Store(first, _first);
        Store(second, _second);
    }

    private TelegramError(in TelegramError error, ReadOnlySpan<byte> document)
    {
        this = error;
        (Line, Column) = TextPosition.Of(document, (int)Offset);
        ElementPath.Write(document, (int)Offset, _path);
    }

    /// <summary>The kind of fault.</summary>
    public TelegramErrorKind Kind { get; }

    /// <summary>The offset of the fault in bytes, from 0.</summary>
    public long Offset { get; internal init; }

    /// <summary>The line of the fault, from 1.</summary>
    public int Line { get; internal init; }

    /// <summary>The column of the fault in characters, from 1.</summary>
    public int Column { get; internal init; }

    /// <summary>The elements that are open at the fault, such as <c>/Report/Head/Title</c>; empty outside the root.</summary>
    public string Path => Load(_path);

    /// <summary>A sentence that names the cause. It holds no control characters.</summary>
    public string Message =>
        _cause is null ? "" : string.Format(CultureInfo.InvariantCulture, _cause, Load(_first), Load(_second));

    /// <summary>The error as <c>line:column: cause (in path)</c>.</summary>
    public override string ToString() => Kind == TelegramErrorKind.None
        ? "No error."
        : string.Create(
            CultureInfo.InvariantCulture, $"{Line}:{Column}: {Message}{(Path is { Length: > 0 } path ? $" (in {path})" : "")}");

    internal static TelegramError OverLimit(TelegramErrorKind kind, string cause, long offset, long limit)
    {
        Span<byte> digits = stackalloc byte[20];
        limit.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        return new TelegramError(kind, cause, offset, digits[..length]);
    }

    internal static TelegramError TooLarge(int maxSize) =>
        OverLimit(TelegramErrorKind.TooLarge, "The telegram is larger than the limit of {0} bytes (MaxSize).", 0, maxSize);

    /// <summary>This error with the line, column and path of its offset.</summary>
    internal TelegramError LocatedIn(ReadOnlySpan<byte> document) => new(in this, document);

    // Stored text ends at the first zero, so controls become '?'.
    private static void Store(ReadOnlySpan<byte> text, Span<byte> storage)
    {
        int length = Math.Min(text.Length, storage.Length);
        for (int i = 0; i < length; i++)
        {
            storage[i] = text[i] < ' ' ? (byte)'?' : text[i];
        }

        if (text.Length > length)
        {
            "..."u8.CopyTo(storage[^3..]);
        }
    }

    private static string Load(ReadOnlySpan<byte> storage) => string.Concat(Encoding.UTF8.GetString(storage.TrimEnd((byte)0))
        .Select(
            c => char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                ? '?'
                : c));

    [InlineArray(64)]
    private struct Snippet
    {
        private byte _first;
    }

    [InlineArray(192)]
    private struct PathText
    {
        private byte _first;
    }
}
