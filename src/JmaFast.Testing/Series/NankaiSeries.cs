using JmaFast.Composing;
using JmaFast.Writing;

namespace JmaFast.Testing;

/// <summary>
/// 南海トラフ地震臨時情報: an investigation, and then its results. Each telegram has a new EventID, which a cancellation repeats.
/// </summary>
internal sealed class NankaiSeries(Scenario scenario) : Series(scenario)
{
    private DateTimeOffset? _lastIssue;

    protected override TelegramKind Kind => TelegramKind.NankaiExtraInformation;

    protected override string EventId => Envelope.IdOf(_lastIssue.GetValueOrDefault());

    protected override bool HasSerial => false;

    protected override int LongestGap => 3600;

    protected override byte[] Next(Envelope envelope, bool isLast)
    {
        NankaiCode stage = _lastIssue is null
            ? NankaiCode.InvestigatingEarthquake
            : Dice.Pick(NankaiCode.MegaquakeWarning, NankaiCode.MegaquakeAdvisory, NankaiCode.InvestigationEnded);
        _lastIssue = envelope.SentAt;
        return (envelope with { EventId = EventId }).Write(report =>
        {
            SeismologyEarthquakeInfoWriter info =
                report.SeismologyBody().EarthquakeInfo().Type("南海トラフ地震に関連する情報").InfoKind(Kind.Text);
            info.InfoSerial().CodeType("地震関連情報番号コード").Name(stage.Names).Code(stage.Text);
            info.Text("架空の評価です。");
        });
    }
}
