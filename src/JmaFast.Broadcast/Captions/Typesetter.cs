using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>Fits passages to pages.</summary>
internal sealed class Typesetter(CaptionOptions options, Status status)
{
    private const char Space = '\u3000';

    // The word for an unknown status is cut to the length of the others, so that it leaves room on a narrow line.
    private readonly string[] _statusMark = status == Status.Normal ? [] : [Words.Of("status.mark", Wording.Of(status)[^2..])];

    /// <summary>How many characters the first line has for a heading.</summary>
    public int HeadingWidth => options.LineWidth - _statusMark.Sum(mark => mark.Length);

    /// <summary>The lines of each page.</summary>
    public List<string[]> PagesOf(Passage passage)
    {
        List<string[]> pages = Set(passage);
        for (Passage? shorter = passage.Shorter; shorter is not null && pages.Count > 1; shorter = shorter.Shorter)
        {
            pages = Set(shorter) is var tried && tried.Count < pages.Count ? tried : pages;
        }

        return pages;
    }

    /// <summary>How many lines of one of a passage's pages hold its heading; at least one.</summary>
    public int CountHeadingLines(Passage passage, string[] page) =>
        Math.Max(1, PartsOf(passage).Top.Zip(page).TakeWhile(line => line.Second.StartsWith(line.First, StringComparison.Ordinal)).Count());

    /// <summary>Whether it makes one page without crowding items onto the heading's line, unless the page has no other line for them.</summary>
    public bool FitsOnePage(Passage passage)
    {
        Parts parts = PartsOf(passage);
        return (SetOnOwnLines(parts) ?? SetRunningOn(parts)).Count == 1;
    }

    // A telegram's text cannot add a line or hide a character: controls become spaces.
    private static string FullWidth(string text) => string.Create(text.Length, text, static (wide, plain) =>
    {
        for (int i = 0; i < wide.Length; i++)
        {
            wide[i] = FullWidth(plain[i]);
        }
    }).Trim(Space);

    private static char FullWidth(char c) => c switch
    {
        > ' ' and <= '~' => (char)(c + 0xFEE0),
        _ when char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format => Space,
        _ => c,
    };

    private static string[] WordsOf(string text) => FullWidth(text).Split(Space, StringSplitOptions.RemoveEmptyEntries);

    private List<string[]> Set(Passage passage)
    {
        Parts parts = PartsOf(passage);
        List<string[]>? ownLines = SetOnOwnLines(parts);
        if (ownLines is not null && (ownLines.Count == 1 || passage.IsOneItemPerLine))
        {
            return ownLines;
        }

        List<string[]> runningOn = SetRunningOn(parts);
        return ownLines?.Count <= runningOn.Count ? ownLines : runningOn;
    }

    private Parts PartsOf(Passage passage)
    {
        (string[] heading, string[] footer) = (WordsOf(passage.Heading), WordsOf(passage.Footer));
        string[] top = Flow([], [.. _statusMark, .. heading], int.MaxValue)[0];
        string[] bottom = footer.Length == 0 ? [] : Flow([], footer, int.MaxValue)[0];
        string[] items = [.. passage.Items.Select(FullWidth).Where(item => item != "")];
        return new(top, items, bottom, [.. heading, .. items, .. footer], passage.IsOneItemPerLine);
    }

    /// <summary>Repeats the heading and the footer on each page, with the items on the lines between. It gives null if those lines are too few.</summary>
    private List<string[]>? SetOnOwnLines(Parts parts)
    {
        int linesLeft = options.LineCount - parts.Top.Length - parts.Bottom.Length;
        bool hasRoom = linesLeft > 0 && parts.Items.All(item => Pieces(item, options.LineWidth).Count() <= linesLeft);
        return hasRoom ? FlowAboveFooter([.. parts.Top, ""], parts, parts.IsOneItemPerLine) : null;
    }

    /// <summary>Starts the items on the heading's line. If even that leaves no room, the heading and the footer come only once.</summary>
    private List<string[]> SetRunningOn(Parts parts)
    {
        int linesLeft = options.LineCount - parts.Top.Length - parts.Bottom.Length;
        bool hasRoom = linesLeft switch
        {
            < 0 => false,
            0 => parts.Items.All(item => RoomAfter(parts.Top[^1]) >= item.Length),
            _ => parts.Items.All(item => Pieces(item, options.LineWidth).Count() <= linesLeft),
        };
        return hasRoom ? FlowAboveFooter(parts.Top, parts, isOnePerLine: false) : Flow(_statusMark, parts.AllWords, options.LineCount);
    }

    private List<string[]> FlowAboveFooter(string[] start, Parts parts, bool isOnePerLine) =>
        Flow(start, parts.Items, options.LineCount - parts.Bottom.Length, isOnePerLine).ConvertAll<string[]>(lines => [.. lines, .. parts.Bottom]);

    /// <summary>Fills pages with words. Each page starts with the given lines, and goes on in the last of them.</summary>
    private List<string[]> Flow(string[] start, string[] words, int lineCount, bool isOnePerLine = false)
    {
        start = start.Length == 0 ? [""] : start;
        int widest = start.Length < lineCount ? options.LineWidth : RoomAfter(start[^1]);
        List<string[]> pages = [];
        List<string> lines = [.. start];
        foreach (string[] pieces in words.Select(word => Pieces(word, widest).ToArray()))
        {
            for (int i = 0; i < pieces.Length; i++)
            {
                // The pieces of a long name start a new page together, rather than fall on two.
                string piece = pieces[i];
                int newLines = (NeedsNewLine(piece) ? 1 : 0) + (i == 0 ? pieces.Length - 1 : 0);
                if (newLines > lineCount - lines.Count && !lines.SequenceEqual(start))
                {
                    pages.Add([.. lines]);
                    lines = [.. start];
                }

                if (NeedsNewLine(piece))
                {
                    lines.Add("");
                }

                lines[^1] += NeedsSpace(lines[^1]) ? Space + piece : piece;
            }
        }

        pages.Add([.. lines.Where((line, index) => line != "" || index == 0)]);
        return pages;

        bool NeedsNewLine(string piece) => piece.Length > RoomAfter(lines[^1]) || (isOnePerLine && lines[^1] != "");
    }

    private static bool NeedsSpace(string line) => line is not ("" or [.., '】']);

    private int RoomAfter(string line) => options.LineWidth - line.Length - (NeedsSpace(line) ? 1 : 0);

    /// <summary>The word itself or, if no line can hold it, its parts. It is broken at a space, a dot or a bracket where it has one.</summary>
    private static IEnumerable<string> Pieces(string word, int width)
    {
        while (word.Length > width)
        {
            int cut = SeamOf(word, width);
            yield return word[..cut].TrimEnd(Space);
            word = word[cut..].TrimStart(Space);
        }

        yield return word;
    }

    private static int SeamOf(string word, int width)
    {
        ReadOnlySpan<char> start = word.AsSpan(0, width + 1);
        if (start.LastIndexOf(Space) is > 0 and var space)
        {
            return space;
        }

        if (Math.Max(start.LastIndexOf('（'), start[..width].LastIndexOfAny('・', '、') + 1) is > 0 and var mark)
        {
            return mark;
        }

        return char.IsLowSurrogate(word[width]) ? width - 1 : width;
    }

    /// <summary>A passage in full-width characters: the lines of its heading, its items, the lines of its footer, and all those as words.</summary>
    private sealed record Parts(string[] Top, string[] Items, string[] Bottom, string[] AllWords, bool IsOneItemPerLine);
}
