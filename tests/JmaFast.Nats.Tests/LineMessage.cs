namespace JmaFast.Nats.Tests;

/// <summary>A message as some line would hand it over.</summary>
internal sealed class LineMessage(byte[] bytes, bool hasTestFlag = false) : SourceMessage
{
    public override string Origin => "line";

    public override DateTimeOffset ReceivedAt => default;

    public override bool HasTestFlag => hasTestFlag;

    public override ReadOnlyMemory<byte> Body => bytes;

    public static byte[] Real(string id, string title = "震度速報") =>
        Wire.Bytes(
            System.Text.Encoding.UTF8
                .GetString(Wire.Telegram(id, title: title))
                .Replace("<Status>訓練", "<Status>通常", StringComparison.Ordinal));

    public override bool TryGetReport(out Report report, out TelegramError error)
    {
        using var parser = new TelegramParser();
        bool isParsed = parser.TryParse(bytes, out report, out error);
        report = isParsed ? report.ToOwned().Report : default;
        return isParsed;
    }
}
