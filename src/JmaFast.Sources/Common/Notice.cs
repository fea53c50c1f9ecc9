namespace JmaFast.Sources;

/// <summary>A source's own report of a fault.</summary>
internal sealed class Notice(string origin, DateTimeOffset receivedAt, TelegramErrorKind kind, string cause) : SourceMessage
{
    private readonly TelegramError _error = SourceErrors.Of(kind, cause);

    public override string Origin => origin;

    public override DateTimeOffset ReceivedAt => receivedAt;

    public override ReadOnlyMemory<byte> Body => default;

    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        report = default;
        error = _error;
        return false;
    }
}
