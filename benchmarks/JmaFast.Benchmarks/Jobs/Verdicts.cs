namespace JmaFast.Benchmarks;

/// <summary>The sides that ask a tracker about a telegram that is parsed already.</summary>
internal static class Verdicts
{
    public static Side OnNextReport { get; } = Of(TelegramVerdict.Update);

    public static Side OnCopy { get; } = Of(TelegramVerdict.Duplicate);

    private static Side Of(TelegramVerdict expected) => Side.OfOne(Side.Ours, bytes =>
    {
        var series = new ReportSeries(bytes);
        var parser = new TelegramParser();
        var tracker = new TelegramTracker();
        tracker.Commit(parser.Parse(series.Bytes));

        // The index holds only offsets, so it stays true while the time changes in place.
        var index = parser.Parse(series.Bytes).AsElement().Node.Index;
        return () =>
        {
            if (expected == TelegramVerdict.Update)
            {
                series.MoveNext();
            }

            Checks.Verdict(expected, tracker.Track(new Report(new CompilerServices.Node(series.Bytes, index))));
        };
    });
}
