using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace JmaFast.Broadcast;

/// <summary>
/// What one telegram says about one thing. Of the statements about a thing, only the newest is kept, also when it says "nothing".
/// </summary>
internal abstract record Statement(Stamp Stamp)
{
    /// <summary>The last statement before it that was on the other side of the line between plausible and future dates.</summary>
    private Stamp? Displaced { get; init; }

    /// <summary>
    /// The newer of two statements. Among plausibly dated ones this is a total order, which is why the order of
    /// arrival does not matter.
    /// </summary>
    [return: NotNullIfNotNull(nameof(held))]
    [return: NotNullIfNotNull(nameof(offered))]
    public static T? Newer<T>(T? held, T? offered)
        where T : Statement
    {
        if (held is null || offered is null)
        {
            return held ?? offered;
        }

        if (held.Stamp.IsComparableWith(offered.Stamp))
        {
            if (!offered.Outranks(held))
            {
                return held;
            }

            return held.Displaced is null ? offered : offered with { Displaced = held.Displaced };
        }

        // A future date says nothing of the order, so the later arrival wins, unless it is no news against what
        // was displaced before.
        bool isNews = held.Displaced is not { } before
            || (offered.Stamp.CompareInSeries(before) is var order && (offered.Stamp.IsFutureDated ? order != 0 : order > 0));
        return isNews ? offered with { Displaced = held.Stamp } : held;
    }

    /// <summary>The newer statement for each key of either set.</summary>
    public static ImmutableSortedDictionary<string, T> Newer<T>(
        ImmutableSortedDictionary<string, T> held, ImmutableSortedDictionary<string, T> offered)
        where T : Statement =>
            offered.IsEmpty
                ? held
                : held.SetItems(
                    offered.Select(each => KeyValuePair.Create(each.Key, Newer(held.GetValueOrDefault(each.Key), each.Value))));

    public static ImmutableSortedDictionary<string, T> None<T>()
        where T : Statement => ImmutableSortedDictionary.Create<string, T>(StringComparer.Ordinal);

    /// <summary>Decides between two telegrams of one rank that differ: the graver is kept.</summary>
    protected abstract int TotalSeverity { get; }

    protected abstract bool SaysTheSame(Statement other);

    /// <summary>
    /// All that it says. When nothing else tells two statements apart, this does, in the same way in every receiver.
    /// </summary>
    protected abstract string ToJson();

    private bool Outranks(Statement other)
    {
        if (Stamp.CompareInSeries(other.Stamp) is not 0 and var order)
        {
            return order > 0;
        }

        if (!SaysTheSame(other)
            && (order = TotalSeverity != other.TotalSeverity
                ? TotalSeverity.CompareTo(other.TotalSeverity)
                : string.CompareOrdinal(ToJson(), other.ToJson())) != 0)
        {
            return order > 0;
        }

        return Stamp.IssuedAt != other.Stamp.IssuedAt
            ? Stamp.IssuedAt > other.Stamp.IssuedAt
            : string.CompareOrdinal(Stamp.Office, other.Stamp.Office) > 0;
    }
}

/// <summary>A statement that is already in the form of alerts.</summary>
internal sealed record AlertStatement(Stamp Stamp, SituationAlert[] Alerts) : Statement(Stamp)
{
    /// <summary>The series that it belongs to, where a cancellation of that series is kept under another key.</summary>
    public string? Series { get; init; }

    protected override int TotalSeverity => Alerts.Sum(Severity.Of);

    protected override bool SaysTheSame(Statement other) => Alerts.SequenceEqual(((AlertStatement)other).Alerts);

    protected override string ToJson() => new SituationSnapshot { Alerts = Alerts }.ToJson();
}

/// <summary>A statement that keeps the telegram's record, because its rule picks from several telegrams.</summary>
internal sealed record RecordStatement(Stamp Stamp, AlertRecord Record) : Statement(Stamp)
{
    protected override int TotalSeverity => (int)(Record.Intensity?.Max ?? 0);

    protected override bool SaysTheSame(Statement other) => Record == ((RecordStatement)other).Record;

    protected override string ToJson() => Record.ToJson();
}
