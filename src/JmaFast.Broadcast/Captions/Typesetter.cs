namespace JmaFast.Broadcast;

/// <summary>Fits passages to pages.</summary>
internal sealed class Typesetter
{
    private readonly Lettering _lettering;
    private readonly int _lineCount;
    private readonly string _space;
    private readonly string[] _statusMark;

    public Typesetter(CaptionOptions options, Wordbook words, Status status)
    {
        (_lettering, _lineCount) = (words.Table.Lettering, options.LineCount);
        LineWidth = (int)Math.Min(int.MaxValue, (long)options.LineWidth * _lettering.CharactersPerCell);
        _space = _lettering.Space.ToString();
        _statusMark = status == Status.Normal ? [] : [words.Of($"mark.{(Enum.IsDefined(status) ? status : Status.Unknown)}")];
    }

    /// <summary>The room in a line, in the widths of <see cref="Wordbook.WidthOf"/>.</summary>
    public int LineWidth { get; }

    /// <summary>The room that the first line has for a heading.</summary>
    public int HeadingWidth => RoomAfter(_statusMark.FirstOrDefault(""), _space);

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
        Math.Max(
            1,
            PartsOf(passage).Top
                .Zip(page)
                .TakeWhile(line => line.Second.StartsWith(line.First, StringComparison.Ordinal))
                .Count());

    /// <summary>
    /// Whether it makes one page without crowding items onto the heading's line, unless the page has no other line for them.
    /// </summary>
    public bool FitsOnePage(Passage passage)
    {
        Parts parts = PartsOf(passage);
        return (SetOnOwnLines(parts) ?? SetRunningOn(parts)).Count == 1;
    }

    private static string GapAfter(string line, string gap) => line is "" or [.., '】'] ? "" : gap;

    private Word[] WordsOf(string text) =>
        Array.ConvertAll(
            _lettering.Apply(text).Split(_lettering.Space, StringSplitOptions.RemoveEmptyEntries),
            word => new Word(word, _space));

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
        (Word[] heading, Word[] footer) = (WordsOf(passage.Heading), WordsOf(passage.Footer));
        string[] top = Flow([], [.. _statusMark.Select(mark => new Word(mark, _space)), .. heading], int.MaxValue)[0];
        string[] bottom = footer.Length == 0 ? [] : Flow([], footer, int.MaxValue)[0];
        Word[] items =
        [
            .. passage.Items.Select(_lettering.Apply)
                .Where(item => item != "")
                .Select(item => new Word(item, _lettering.ItemGap)),
        ];
        return new(top, items, bottom, [.. heading, .. items, .. footer], passage.IsOneItemPerLine);
    }

    /// <summary>
    /// Repeats the heading and the footer on each page, with the items on the lines between. It gives null if
    /// those lines are too few.
    /// </summary>
    private List<string[]>? SetOnOwnLines(Parts parts)
    {
        int linesLeft = _lineCount - parts.Top.Length - parts.Bottom.Length;
        return linesLeft > 0 && HasRoom(parts) ? FlowAboveFooter([.. parts.Top, ""], parts, parts.IsOneItemPerLine) : null;
    }

    /// <summary>
    /// Starts the items on the heading's line. If even that leaves no room, the footer comes only once, and then the heading too.
    /// </summary>
    private List<string[]> SetRunningOn(Parts parts)
    {
        if (HasRoom(parts))
        {
            return FlowAboveFooter(parts.Top, parts, isOnePerLine: false);
        }

        Parts footerLast = parts with
        {
            Items = [.. parts.Items, .. parts.Bottom.Select(line => new Word(line, _lettering.ItemGap))],
            Bottom = [],
        };
        return HasRoom(footerLast)
            ? FlowAboveFooter(parts.Top, footerLast, isOnePerLine: false)
            : Flow(_statusMark, parts.AllWords, _lineCount);
    }

    /// <summary>Whether each item fits on a page beside the heading and the footer.</summary>
    private bool HasRoom(Parts parts) => (_lineCount - parts.Top.Length - parts.Bottom.Length) switch
    {
        < 0 => false,
        0 => parts.Items.All(item => RoomAfter(parts.Top[^1], item.Gap) >= _lettering.WidthOf(item.Text)),
        var linesLeft => parts.Items.All(item => Pieces(item.Text, LineWidth).Count() <= linesLeft),
    };

    private List<string[]> FlowAboveFooter(string[] start, Parts parts, bool isOnePerLine) =>
        Flow(start, parts.Items, _lineCount - parts.Bottom.Length, isOnePerLine)
            .ConvertAll<string[]>(lines => [.. lines, .. parts.Bottom]);

    /// <summary>Fills pages with words. Each page starts with the given lines, and goes on in the last of them.</summary>
    private List<string[]> Flow(string[] start, Word[] words, int lineCount, bool isOnePerLine = false)
    {
        start = start.Length == 0 ? [""] : start;
        List<string[]> pages = [];
        List<string> lines = [.. start];
        foreach ((string text, string gap) in words)
        {
            string[] pieces = [.. Pieces(text, start.Length < lineCount ? LineWidth : RoomAfter(start[^1], gap))];
            for (int i = 0; i < pieces.Length; i++)
            {
                // The pieces of a long name start a new page together, rather than fall on two.
                string piece = pieces[i];
                int newLines = (NeedsNewLine(piece, gap) ? 1 : 0) + (i == 0 ? pieces.Length - 1 : 0);
                if (newLines > lineCount - lines.Count && !lines.SequenceEqual(start))
                {
                    pages.Add([.. lines]);
                    lines = [.. start];
                }

                if (NeedsNewLine(piece, gap))
                {
                    lines.Add("");
                }

                lines[^1] += GapAfter(lines[^1], gap) + piece;
            }
        }

        pages.Add([.. lines.Where((line, index) => line != "" || index == 0)]);
        return pages;

        bool NeedsNewLine(string piece, string gap) =>
            _lettering.WidthOf(piece) > RoomAfter(lines[^1], gap) || (isOnePerLine && lines[^1] != "");
    }

    private int RoomAfter(string line, string gap) => LineWidth - _lettering.WidthOf(line) - GapAfter(line, gap).Length;

    /// <summary>
    /// The word itself or, if no line can hold it, its parts. It is broken at a space, a dot or a bracket where it has one.
    /// </summary>
    private IEnumerable<string> Pieces(string word, int width)
    {
        while (_lettering.LengthWithin(word, Math.Max(width, 2)) is var length && length < word.Length)
        {
            int cut = SeamOf(word, length);
            yield return word[..cut].TrimEnd(_lettering.Space);
            word = word[cut..].TrimStart(_lettering.Space);
        }

        yield return word;
    }

    private int SeamOf(string word, int length)
    {
        ReadOnlySpan<char> start = word.AsSpan(0, length + 1);
        if (start.LastIndexOf(_lettering.Space) is > 0 and var space)
        {
            return space;
        }

        if (Math.Max(start.LastIndexOf('（'), start[..length].LastIndexOfAny('・', '、') + 1) is > 0 and var mark)
        {
            return mark;
        }

        return char.IsLowSurrogate(word[length]) && length > 1 ? length - 1 : length;
    }

    /// <summary>Some text that stays on one line if it can, and what sets it apart from the text before it.</summary>
    private sealed record Word(string Text, string Gap);

    /// <summary>
    /// A passage in the page's lettering: the lines of its heading, its items, the lines of its footer, and all those as words.
    /// </summary>
    private sealed record Parts(string[] Top, Word[] Items, string[] Bottom, Word[] AllWords, bool IsOneItemPerLine);
}
