using System.Diagnostics.CodeAnalysis;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>
/// A parsed telegram that owns its bytes. It never changes, so it can be kept, and can cross threads and awaits.
/// </summary>
public sealed partial class Telegram
{
    private readonly byte[] _document;
    private readonly TelegramIndex _index;

    internal Telegram(Node root)
    {
        _document = root.Document.ToArray();
        _index = root.Index.Clone();
    }

    /// <summary>The telegram's view. It never expires.</summary>
    public Report Report => new(new Node(_document, _index));

    /// <summary>The telegram as plain UTF-8, which can be stored and parsed again.</summary>
    /// <remarks>
    /// A compressed telegram is expanded. One in another encoding is converted, and loses the declaration that names that
    /// encoding. A copy of a report that <see cref="Report.IsHeaderOnly"/> ends after its header, and so does not parse whole.
    /// </remarks>
    public ReadOnlyMemory<byte> Bytes => _document.AsMemory(XmlDeclaration.EndOfOtherEncoding(_document));

    /// <summary>
    /// Parses a telegram into a copy that lasts. Any thread may call it. To parse without allocating, keep a
    /// <see cref="TelegramParser"/>.
    /// </summary>
    /// <exception cref="TelegramFormatException">The input is not a well-formed telegram, or exceeds a default limit.</exception>
    public static Telegram Parse(ReadOnlySpan<byte> input) =>
        TryParse(input, out Telegram? telegram, out TelegramError error) ? telegram : throw new TelegramFormatException(error);

    /// <summary>As <see cref="Parse"/>, but bad input gives false and an error.</summary>
    public static bool TryParse(ReadOnlySpan<byte> input, [NotNullWhen(true)] out Telegram? telegram, out TelegramError error)
    {
        using var parser = new TelegramParser();
        telegram = parser.TryParse(input, out Report report, out error) ? report.ToOwned() : null;
        return telegram is not null;
    }

    /// <summary>The telegram's XML.</summary>
    public override string ToString() => Report.ToString();
}

public readonly ref partial struct Report
{
    /// <summary>Copies the telegram, so that it outlives its parser's next parse and the buffer that it was read from.</summary>
    /// <exception cref="InvalidOperationException">The report is absent or has expired.</exception>
    public Telegram ToOwned() => new(_node);
}
