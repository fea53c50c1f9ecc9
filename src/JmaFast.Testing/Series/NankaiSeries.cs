using System.Globalization;

namespace JmaFast.Testing;

/// <summary>南海トラフ地震臨時情報: an investigation, and then its results. Each telegram has a new EventID, which a cancellation repeats.</summary>
internal sealed class NankaiSeries(Scenario scenario) : Series(scenario)
{
    private DateTimeOffset? _lastIssue;

    protected override string Title => "南海トラフ地震臨時情報";

    protected override string InfoKind => "南海トラフ地震に関連する情報";

    protected override string EventId => _lastIssue.GetValueOrDefault().ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);

    protected override bool HasSerial => false;

    protected override int LongestGap => 3600;

    protected override Element?[] NextBody(bool isLast)
    {
        (string name, string code) = _lastIssue is null ? ("調査中", "111") : Dice.Pick(("巨大地震警戒", "120"), ("巨大地震注意", "130"), ("調査終了", "190"));
        _lastIssue = Now;
        Element stage = Coded("InfoSerial", name, code).With("codeType", "地震関連情報番号コード");
        return [Seis("EarthquakeInfo", Seis("InfoKind", Title), stage, Seis("Text", "架空の評価です。")).With("type", InfoKind)];
    }
}
