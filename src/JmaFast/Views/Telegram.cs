using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>A parsed telegram that owns its bytes. It never changes, so it can be kept, and can cross threads and awaits.</summary>
public sealed class Telegram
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

    /// <summary>The telegram's XML.</summary>
    public override string ToString() => Report.ToString();
}

public readonly ref partial struct Report
{
    /// <summary>Copies the telegram, so that it outlives its parser's next parse and the buffer that it was read from.</summary>
    /// <exception cref="InvalidOperationException">The report is absent or has expired.</exception>
    public Telegram ToOwned() => new(_node);
}
