namespace JmaFast.Hosting;

/// <summary>One source, as the board's header shows it.</summary>
/// <param name="Text">Its name and its state.</param>
/// <param name="IsWorking">Whether it has no fault.</param>
/// <param name="Heard">When it was last heard.</param>
/// <param name="Gap">Its last gap, if that was recent; otherwise empty.</param>
/// <param name="Hint">Its address and its problem, for an engineer.</param>
internal sealed record BoardSource(string Text, bool IsWorking, string Heard, string Gap, string Hint);

/// <summary>Words a receiver's health for the board. A board that may be out of date must never look like a quiet day.</summary>
/// <param name="At">The receiver's time.</param>
/// <param name="State">
/// <c>live</c> if all is well, <c>partial</c> for a fault, <c>incomplete</c> if alerts may be missing, and <c>blind</c> if no
/// telegram can arrive. </param>
/// <param name="Title">The words on the alarm's band.</param>
/// <param name="Details">One phrase for each fault.</param>
/// <param name="Sources">The sources.</param>
internal sealed record BoardHealth(
    DateTimeOffset At, string State, string Title, IReadOnlyList<string> Details, IReadOnlyList<BoardSource> Sources)
{
    private static readonly TimeSpan GapShownFor = TimeSpan.FromHours(1);

    public static BoardHealth Of(ReceiverHealth health)
    {
        string[] details = [.. FaultsOf(health, saysWhenHeard: true)];
        (string state, string title) = health switch
        {
            _ when !health.Sources.Any(source => source.IsReceiving) => ("blind", "電文を受信できていません　この画面は最新でない可能性があります"),
            { Situation.State: SituationState.Incomplete } => ("incomplete", "情報がそろっていません　表示されていない警報がある可能性があります"),
            _ when details.Length > 0 => ("partial", "一部に障害があります"),
            _ => ("live", ""),
        };
        return new(health.At, state, title, details, [.. health.Sources.Select(source => SourceOf(source, health.At))]);
    }

    /// <summary>One phrase for each fault.</summary>
    public static IEnumerable<string> FaultsOf(ReceiverHealth health, bool saysWhenHeard) =>
        PhrasesOf(health, saysWhenHeard).OfType<string>();

    private static IEnumerable<string?> PhrasesOf(ReceiverHealth health, bool saysWhenHeard) =>
    [
        .. health.Sources.Where(source => source.State != SourceState.Working)
            .Select(source => $"{source.Name}：{WordFor(source.State)}{(saysWhenHeard ? WhenHeard(source) : "")}"),
        health.Store.State switch
        {
            StoreState.Working => null,
            StoreState.Disturbed => "保存先のファイルに異常があります（配信は続いています）",
            _ => "電文を保存できません（配信は続いています）",
        },
        .. health.Handlers.Where(handler => handler.State != HandlerState.Working).Select(handler => $"{handler.Name}：配信が滞っています"),
        health.Clock.State switch
        {
            ClockState.Working => null,
            ClockState.Wrong => "サーバーの時計がずれています",
            _ => "サーバーの時計がずれているか、電文が遅れています",
        },
    ];

    private static string WhenHeard(SourceReport source) =>
        source.LastHeardAt is { } at ? $"（最終受信 {Wording.TimeOf(at, "M/d H:mm:ss")}）" : "";

    private static BoardSource SourceOf(SourceReport source, DateTimeOffset now)
    {
        bool isWorking = source.State == SourceState.Working;
        SourceGap? gap = source.Gaps.Where(each => now - each.To < GapShownFor).MaxBy(each => each.To);
        return new(
            $"{(isWorking ? "●" : "✕")} {source.Name} {WordFor(source.State)}",
            isWorking,
            source.LastHeardAt is { } at ? $"最終受信 {TimeOfDay(at)}" : "受信なし",
            gap is null ? "" : $"中断 {TimeOfDay(gap.From)}～{TimeOfDay(gap.To)}",
            $"{source.Address} {source.Problem}".TrimEnd());
    }

    private static string TimeOfDay(DateTimeOffset? time) => Wording.TimeOf(time, "H:mm:ss");

    private static string WordFor(SourceState state) => state switch
    {
        SourceState.Working => "正常",
        SourceState.Disconnected => "未接続",
        SourceState.Silent => "応答なし",
        SourceState.Stalled => "更新停止",
        SourceState.Unreadable => "電文を読めません",
        SourceState.Partial => "一部受信不可",
        SourceState.CatchingUp => "過去分を取得中",
        _ => "障害",
    };
}
