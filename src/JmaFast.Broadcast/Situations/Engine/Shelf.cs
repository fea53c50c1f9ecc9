namespace JmaFast.Broadcast;

/// <summary>
/// The room that the entries of one hazard take. Each hazard has limits of its own, so that none can push another out.
/// </summary>
/// <param name="name">The first word of its entries' keys.</param>
/// <param name="options">The limits.</param>
internal sealed class Shelf(string name, SituationOptions options)
{
    private long _entries;
    private long _bytes;

    public string Name => name;

    public bool IsOverfull => _entries > options.MaxEntries || _bytes > options.MaxBytes;

    /// <summary>
    /// Something of this age has been forgotten, so an older telegram could revive it, even if the clock has gone back since.
    /// </summary>
    public DateTimeOffset ForgottenBefore { get; private set; }

    private string Limits =>
        $"the {options.MaxEntries} events and places or the {options.MaxBytes} bytes that the situation keeps for '{name}'";

    public static ReadOnlySpan<char> NameOf(string key) => key.IndexOf('/') is >= 0 and var end ? key.AsSpan(0, end) : key;

    public void NoteReplaced(Entry? before, Entry? after)
    {
        _entries += (after?.Subject.Size ?? 0) - (before?.Subject.Size ?? 0);
        _bytes += (after?.Bytes ?? 0) - (before?.Bytes ?? 0);
    }

    public void NoteForgotten(DateTimeOffset before) => ForgottenBefore = Times.Later(ForgottenBefore, before);

    /// <summary>Why a telegram that takes these steps is refused; null if it is not.</summary>
    public string? RefusalOf(List<Step> steps, Stamp stamp)
    {
        (long entries, long bytes) = (0, 0);
        foreach (Step step in steps)
        {
            entries += step.After!.Subject.Size - (step.Before?.Subject.Size ?? 0);
            bytes += step.After.Bytes - (step.Before?.Bytes ?? 0);
        }

        if (entries > (options.MaxEntries + 1L) / 2 || bytes > options.MaxBytes / 2)
        {
            return $"The telegram is refused, because it alone would take over half of {Limits}.";
        }

        bool hasLongTexts = stamp.Copied.TextBytes > Weights.LongestName;
        bool hasOverlongStamp = Weights.IsOverlong(stamp.EventId) || Weights.IsOverlong(stamp.Office);
        if (hasLongTexts && (hasOverlongStamp || steps.Exists(step => Weights.HasOverlongName(step.After!))))
        {
            return $"The telegram is refused, because it has a name, a code or an id of over {Weights.LongestName} characters.";
        }

        return null;
    }

    /// <summary>Says that something in force had to go.</summary>
    public string DescribeLoss() => $"Something that was in force has been dropped, because there was more than {Limits}.";

    /// <summary>
    /// The steps that bring its entries within the limits. A tenth more than is needed goes, so that the next
    /// telegrams find room.
    /// </summary>
    public IEnumerable<Step> MakeRoom(Entry[] entries, DateTimeOffset now)
    {
        (long count, long bytes) = (entries.Sum(entry => (long)entry.Subject.Size), entries.Sum(entry => entry.Bytes));
        foreach (Entry entry in entries.OrderBy(entry => !entry.IsQuiet)
            .ThenBy(entry => !IsBulky(entry))
            .ThenBy(SeverityOf)
            .ThenBy(entry => entry.SeenAt))
        {
            (Entry? rest, DateTimeOffset? forgets) = (entry, null);
            foreach ((Entry? smaller, DateTimeOffset seenAt) in StepsDownFrom(entry, now).TakeWhile(_ => NeedsRoom()))
            {
                count -= rest!.Subject.Size - (smaller?.Subject.Size ?? 0);
                bytes -= rest.Bytes - (smaller?.Bytes ?? 0);
                (rest, forgets) = (smaller, Times.Later(forgets ?? seenAt, seenAt));
            }

            if (rest != entry)
            {
                yield return new(entry.Subject.Key, entry, rest, null) { Forgets = forgets };
            }
        }

        bool NeedsRoom() =>
            count > options.MaxEntries - (options.MaxEntries / 10) || bytes > options.MaxBytes - (options.MaxBytes / 10);
    }

    private static int SeverityOf(Entry entry) =>
        entry.Alerts.Count > 0 ? entry.Alerts.Values.Max(Severity.Of) : (int?)entry.Quake?.Intensity?.Max ?? 0;

    private static IEnumerable<(Entry? Smaller, DateTimeOffset DroppedSeenAt)> StepsDownFrom(Entry entry, DateTimeOffset now) =>
        entry.Subject.Dwindle(now)
            .Select(step => ((Entry?)Entry.Of(step.Smaller, entry.SeenAt, now), step.DroppedSeenAt))
            .Append((null, entry.SeenAt));

    // No real event comes near this, so a flood of outsize telegrams pushes out its own kind first.
    private bool IsBulky(Entry entry) => entry.Bytes > options.MaxBytes / 16;
}
