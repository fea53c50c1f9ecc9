namespace JmaFast.Hosting;

/// <summary>
/// Words the history for the board: what JMA issued and ended, what the desk did, and when the receiver was blind.
/// </summary>
internal static class BoardHistory
{
    private static readonly Colour Fault = new(0xFF, 0xB0, 0x00), Desk = new(0x5C, 0xC8, 0xFF);

    /// <summary>The rows, the newest first.</summary>
    public static BoardRow[] RowsOf(
        List<HistoryEvent> events, List<JournalEntry> journal, IReadOnlyList<SourceReport> sources, PrefectureSet selected)
    {
        IEnumerable<(DateTimeOffset At, BoardRow Row)> rows =
        [
            .. journal.Select(entry => (entry.At, RowOf(entry))),
            .. events.Select(each => (each.At, RowOf(each, selected))),
            .. sources.SelectMany(source => source.Gaps, (source, gap) => (gap.To ?? gap.From, RowOf(source.Name, gap))),
        ];
        return [.. rows.OrderByDescending(each => each.At).Select(each => each.Row)];
    }

    private static string TimeOf(DateTimeOffset time) => Wording.TimeOf(time, "d日 H:mm");

    private static BoardRow RowOf(HistoryEvent happened, PrefectureSet selected)
    {
        HistoryPlaces[] places = Array.FindAll(happened.Places, each => each.Prefectures.Concerns(selected));
        int unnamed = places.Sum(each => each.Count) - History.MostNamedPlaces;
        return new(
            TimeOf(happened.At),
            Badge.Of(Wording.Of(happened.Kind), happened.Colour),
            happened.Title,
            BoardAlerts.Join(
                [.. places.SelectMany(each => each.Names).Take(History.MostNamedPlaces), unnamed > 0 ? $"ほか{unnamed}" : null]));
    }

    private static BoardRow RowOf(JournalEntry entry)
    {
        if (entry.Action is not { } action)
        {
            return new(
                TimeOf(entry.At), entry.IsRecovery ? Badge.Of("復旧", Palette.Neutral) : Badge.Of("障害", Fault), entry.Subject, "");
        }

        (string word, string title) = action.Kind switch
        {
            OperatorActionKind.Pull => ("送出停止", entry.Subject),
            OperatorActionKind.Restore => ("復帰", entry.Subject),
            OperatorActionKind.Clear => ("手動終了", entry.Subject),
            OperatorActionKind.Hold => ("保留", $"通常の送出を {Wording.TimeOf(action.Until, "H:mm:ss")} まで保留"),
            _ => ("再開", "通常の送出を再開"),
        };
        return new(
            TimeOf(entry.At),
            Badge.Of(word, Desk),
            title,
            $"操作：{action.By}",
            action.Kind == OperatorActionKind.Clear ? action.AlertId : null);
    }

    private static BoardRow RowOf(string source, SourceGap gap)
    {
        (string word, string what) = gap.Cause switch
        {
            Positions.RestartCause => ("中断", "再起動のため受信が中断"),
            var cause when cause.StartsWith(SourceWatch.UnreadableCause, StringComparison.Ordinal) => ("読取不能", "電文を読めませんでした"),
            _ => ("中断", "受信が中断"),
        };
        string from = gap.From == DateTimeOffset.UnixEpoch ? "" : Wording.TimeOf(gap.From, "d日 H:mm:ss");
        return new(
            TimeOf(gap.To ?? gap.From),
            Badge.Of(word, Fault),
            $"{source}：{what}",
            gap.From == gap.To ? from : $"{from}～{(gap.To is null ? "継続中" : Wording.TimeOf(gap.To, "d日 H:mm:ss"))}");
    }
}
