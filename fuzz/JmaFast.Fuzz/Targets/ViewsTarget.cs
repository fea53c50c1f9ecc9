using JmaFast.Broadcast;
using JmaFast.Legacy;

namespace JmaFast.Fuzz.Targets;

/// <summary>
/// All that reads a telegram once it has parsed: the views, JSON, validation, the tracker, the records and the making of a drill.
/// </summary>
internal sealed class ViewsTarget : ITarget
{
    private static readonly TelegramParser Parser = new(new() { MaxSize = ParserCheck.MaxSize });
    private static readonly LegacyParser Legacy = new(new TelegramParserOptions { MaxSize = ParserCheck.MaxSize });
    private static readonly Action<LegacyReport> WalkLegacy = PropertyWalker.For<LegacyReport>();

    public IEnumerable<byte[]> Seeds() => new ParserTarget().Seeds();

    public void Run(byte[] input)
    {
        if (Parser.TryParse(input, out Report report, out TelegramError error))
        {
            ReportCheck.ReadEverything(report);
            report.FindContradictions();
            CheckRecord(report.ToOwned());
            Claim.That(!Drills.TryConvert(report, TimeSpan.FromDays(1), out TelegramEditor drill)
                || Telegram.Parse(drill.ToArray()).Report.Control.Status == Status.Drill);
        }
        else if (error.Kind == TelegramErrorKind.OlderFormat && Legacy.TryParse(input, out LegacyReport older, out _))
        {
            ReportCheck.RequireJson(older.AsElement().ToJson());
            ReportCheck.RequireFindings(older.AsElement());
            WalkLegacy(older);
        }
        else if (Parser.TryParseHeader(input, out Report header, out _))
        {
            ReportCheck.ReadEverything(header);
        }
    }

    private static void CheckRecord(Telegram telegram)
    {
        AlertRecord record = AlertRecord.From(telegram);
        Claim.That(AlertJson.Read(record.ToJson()) == record && AlertRecord.Parse(telegram.Bytes.Span) == record);
        Claim.That(telegram.Report.Concerns([.. Enum.GetValues<Prefecture>()]));
        telegram.Report.ConcernsArea("9920100");
    }
}
