using System.Collections.Immutable;

namespace JmaFast.Broadcast;

/// <summary>
/// The subject of the simple rules: the newest statement under each of some keys, with all their alerts in force together.
/// </summary>
/// <remarks>
/// A cancellation replaces the statement under its key. It also withdraws the older statements of its
/// <see cref="AlertStatement.Series"/> under other keys.
/// </remarks>
internal sealed class AlertSeries(string key, ImmutableSortedDictionary<string, AlertStatement> statements) : Subject(key)
{
    private readonly ImmutableSortedDictionary<string, AlertStatement> _statements = statements;

    public override int Size => _statements.Count;

    public override IEnumerable<Statement?> Statements => _statements.Values;

    /// <summary>A subject with one statement. A cancellation has no alerts, whatever else it holds.</summary>
    public static AlertSeries Of(string key, string statementKey, Stamp stamp, params IEnumerable<SituationAlert> alerts) =>
        new(key, Statement.None<AlertStatement>().Add(statementKey, new(stamp, stamp.IsCancellation ? [] : [.. alerts])));

    /// <summary>
    /// A subject with one statement for each place, so that a place that a telegram leaves out keeps what it had. A
    /// null alert says that the place has none.
    /// </summary>
    public static AlertSeries ByPlace(
        string key, string series, Stamp stamp, IEnumerable<(string Key, SituationAlert? Alert)> places) => new(
        key,
        stamp.IsCancellation
            ? Statement.None<AlertStatement>().Add(series, new(stamp, []) { Series = series })
            : Statement.None<AlertStatement>().AddRange(places.GroupBy(place => place.Key, place => place.Alert).Select(place =>
                KeyValuePair.Create(
                    place.Key, new AlertStatement(stamp, [.. place.OfType<SituationAlert>()]) { Series = series }))));

    public override Subject Join(Subject offered) =>
        new AlertSeries(Key, Statement.Newer(_statements, ((AlertSeries)offered)._statements));

    public override IEnumerable<SituationAlert> Alerts() =>
        _statements.Values.Where(statement => !IsWithdrawn(statement)).SelectMany(statement => statement.Alerts);

    // A withdrawn statement goes together with its cancellation, or it would be in force again.
    public override Subject Forget(DateTimeOffset horizon, DateTimeOffset now)
    {
        bool IsSpent(AlertStatement statement) => IsWithdrawn(statement)
            ? _statements[statement.Series!].Stamp.SeenAt < horizon
            : statement.Stamp.SeenAt < horizon && statement.Alerts.All(alert => alert.ExpiresAt <= now);

        string[] spent = [.. _statements.Where(each => IsSpent(each.Value)).Select(each => each.Key)];
        return spent.Length == 0 ? this : new AlertSeries(Key, _statements.RemoveRange(spent));
    }

    private bool IsWithdrawn(AlertStatement statement) =>
        statement.Series is { } series
        && _statements.TryGetValue(series, out AlertStatement? cancellation)
        && cancellation.Stamp.Supersedes(statement.Stamp);
}
