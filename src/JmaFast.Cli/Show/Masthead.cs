using JmaFast.Broadcast;
using JmaFast.Information;

namespace JmaFast.Cli;

/// <summary>The top of a summary in any format: the marks, the title, the time and the headline.</summary>
internal sealed record Masthead(
    Status Status, string? StatusText, InfoType InfoType, string? InfoTypeText, string Title, string? Serial,
    DateTimeOffset? IssuedAt,
    string? Office, string? Headline)
{
    // On a longer page the marks may have scrolled away by its end.
    private const int ScreenLines = 20;

    public void Open(Page page, TelegramSource source)
    {
        Marks(page, source);
        Status counted = Status.WithTestFlag(source.HasTestFlag);
        string prefix =
            MarkOf(counted) + (counted == Status ? "" : MarkOf(Status)) + (InfoType == InfoType.Cancellation ? "【取消】" : "");
        page.Title(
            prefix + Title.Or("(標題なし)"),
            string.IsNullOrEmpty(Serial) ? "" : $"第{Serial}報",
            InfoType is InfoType.Issue or InfoType.Cancellation
                ? ""
                : new Cell(InfoTypeText.Or(Wording.Of(InfoType)), Palette.Neutral));
        page.Line(Wording.TimeOf(IssuedAt, "yyyy-MM-dd HH:mm:ss", " JST").Or("発表時刻不明"), Office, source.Name);
        page.Prose(Headline, isWhole: true);
    }

    public void Close(Page page, TelegramSource source)
    {
        if (page.LineCount > ScreenLines)
        {
            Marks(page, source);
        }
    }

    public static string MarkOf(Status status) => status == Status.Normal ? "" : $"【{Wording.Of(status)}】";

    /// <summary>Puts a band across the page for anything that is not real.</summary>
    public static void MarkStatus(Page page, Status status, string? statusText)
    {
        if (status != Status.Normal)
        {
            string english =
                status switch { Status.Drill => "DRILL", Status.Test => "TEST", _ => Phrases.Join("UNKNOWN STATUS", statusText) };
            page.Band(
                $"{Wording.Of(status)} {english} - {(status == Status.Unknown ? "実際の情報とは限りません" : "実際の情報ではありません")}",
                Palette.DrillOrTest);
        }
    }

    private void Marks(Page page, TelegramSource source)
    {
        MarkStatus(page, Status, StatusText);
        if (source.HasTestFlag)
        {
            page.Band("試験 TEST FLAG - 回線上で試験として送られた電文です", Palette.DrillOrTest);
        }

        if (source.IsFutureDated)
        {
            page.Band("時刻異常 FUTURE-DATED - 発信時刻が現在より10分以上先です", AnsiColours.White);
        }

        if (InfoType == InfoType.Cancellation)
        {
            page.Band("取消 CANCELLED - この情報は取り消されました", AnsiColours.White);
        }
    }
}
