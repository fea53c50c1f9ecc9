namespace JmaFast.Sources;

/// <summary>The current telegram or error of a <see cref="TelegramReader"/>. It is valid until the reader reads on.</summary>
internal sealed class ReaderMessage(TelegramReader reader, string origin, DateTimeOffset receivedAt, bool isLive) : SourceMessage
{
    public override string Origin => origin;

    public override DateTimeOffset ReceivedAt => receivedAt;

    public override bool IsLive => isLive;

    public override ReadOnlyMemory<byte> Body => reader.CurrentBytes;

    public override bool TryGetReport(out Report report, out TelegramError error) => reader.TryGetReport(out report, out error);
}
