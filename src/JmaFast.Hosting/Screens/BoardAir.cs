namespace JmaFast.Hosting;

/// <summary>A caption page, small.</summary>
internal sealed record BoardPage(Badge Heading, string Text);

/// <summary>What one set of screens has on air, and what waits for them.</summary>
/// <param name="Name">Their options.</param>
/// <param name="Page">The page on air; null for none.</param>
/// <param name="Idle">What to say in its place.</param>
/// <param name="Waiting">The next pages of news.</param>
internal sealed record BoardScreen(string Name, BoardPage? Page, string Idle, IReadOnlyList<BoardPage> Waiting);

/// <summary>Words what is on air for the board.</summary>
/// <param name="Hold">Says until when the desk holds the routine pages; empty if it does not.</param>
/// <param name="HasControls">Whether the receiver has an operator's token.</param>
/// <param name="Screens">Each set of screens.</param>
internal sealed record BoardAir(string Hold, bool HasControls, IReadOnlyList<BoardScreen> Screens)
{
    public static BoardAir Of(IEnumerable<AirView> views, OperatorAction? hold, bool hasControls) => new(
        hold is null ? "" : $"保留中　{Wording.TimeOf(hold.Until, "H:mm:ss")} まで（{hold.By}）",
        hasControls,
        [.. views.Select(ScreenOf)]);

    private static BoardScreen ScreenOf(AirView view)
    {
        PrefectureSet prefectures = view.Options.Layout.Prefectures;
        IEnumerable<string> served = prefectures.Select(prefecture => prefecture.JapaneseName).DefaultIfEmpty("全国");
        string[] language = view.Options.Layout.Language == Language.Japanese ? [] : [view.Options.Layout.Language.Tag];
        return new(
            string.Join(
                '・', [.. served, .. language, .. view.Options.Statuses.Skip(1).Select(status => $"{Wording.Of(status)}も送出")]),
            view.Page is { } page ? PageOf(page) : null,
            view.HasScreens ? "送出なし" : "スーパー画面が接続されていません",
            [.. view.Waiting.Select(PageOf)]);
    }

    private static BoardPage PageOf(AirPage page) => new(
        Badge.Of(BoardAlerts.Join(page.Lines.Take(page.HeadingLineCount)), page.Colour),
        BoardAlerts.Join(page.Lines.Skip(page.HeadingLineCount)));
}
