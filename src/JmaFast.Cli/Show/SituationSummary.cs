using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>What is in force, or one change, for a person.</summary>
internal sealed class SituationSummary(Display display, bool showsAll)
{
    public string Of(SituationSnapshot snapshot)
    {
        var page = new Page(display, showsAll);
        Masthead.MarkStatus(page, snapshot.Status, null);
        page.Title($"{Masthead.MarkOf(snapshot.Status)}発表中の警報等", Wording.TimeOf(snapshot.At, "yyyy-MM-dd HH:mm:ss", " JST"));
        page.Line(snapshot.Alerts.Count == 0 ? "発表中の警報・注意報はありません" : "");
        page.Groups(
            snapshot.Alerts.OrderBy(alert => Presentation.Of(alert).Order).Select(
                alert => new GroupItem(
                    LabelOf(alert),
                    RemarkOn(alert),
                    alert.AreaName,
                    alert.AreaCode,
                    alert.Rank is AlertRank.Unknown or >= AlertRank.Warning)));
        if (snapshot.Earthquakes.Count > 0)
        {
            page.Heading("地震");
            page.Table(snapshot.Earthquakes.Select(CellsOf));
        }

        return page.ToString();
    }

    /// <summary>One line, however narrow the terminal is.</summary>
    public string Of(SituationChange change)
    {
        Cell[] subject = change.Alert is { } alert
            ? [LabelOf(alert, change.IsEnd), RemarkOn(alert), alert.AreaName]
            : CellsOf(change.Earthquake!);
        Cell[] cells =
        [
            Wording.TimeOf(change.At, "yyyy-MM-dd HH:mm:ss"),
            Masthead.MarkOf(change.Status) + Wording.Of(change.Kind),
            .. subject,
        ];
        return string.Join("  ", cells.Where(cell => cell.Text != "").Select(cell => cell.Render(display.Colours))) + "\n";
    }

    private static Cell LabelOf(SituationAlert alert, bool hasEnded = false) =>
        new(Wording.NameOf(alert), hasEnded ? Palette.Neutral : Palette.Of(alert));

    private static string RemarkOn(SituationAlert alert) => Phrases.Join(
        alert.Eew?.Quake?.Name,
        alert.Shaking is { } area ? $"震度{Wording.Of(new IntensityRange(area.From, area.To))}" : null,
        alert.Waves is { } waves ? Wording.HeightOf(waves) : null,
        alert.Rank == AlertRank.Unknown ? "種別不明" : null,
        alert.Condition,
        alert.IsPulled ? "送出停止中" : null,
        IssueOf(alert.IssuedAt),
        Wording.TimeOf(alert.ExpiresAt, suffix: "まで"));

    private static Cell[] CellsOf(SituationQuake quake) =>
    [
        Wording.TimeOf(quake.AnnouncedTime, suffix: "頃"),
        quake.Intensity is { } shaking ? new Cell($"震度{Wording.Of(shaking.Max)}", Palette.Of(shaking.Max)) : "",
        quake.Name is null ? "震源未発表" : Phrases.Join(quake.Name, Wording.MagnitudeOf(quake), Wording.DepthOf(quake)),
        Wording.TsunamiOf(quake) is not "" and var words ? $"津波: {words}" : "",
        IssueOf(quake.IssuedAt),
    ];

    private static string IssueOf(DateTimeOffset? time) => Wording.TimeOf(time, "M月d日HH:mm", "発表");
}
