using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>The ways in which a station's desk can overrule what airs.</summary>
public enum OperatorActionKind
{
    /// <summary>Takes an alert off the air. It stays in force, marked as pulled, until it is restored or raised.</summary>
    Pull,

    /// <summary>Undoes a pull or a clear.</summary>
    Restore,

    /// <summary>Stops every page, except those of early warnings and flee alerts, for a while.</summary>
    Hold,

    /// <summary>Ends a hold early.</summary>
    Resume,

    /// <summary>Ends an alert whose lifting was missed. No page says so, and a newer telegram brings it back.</summary>
    Clear,
}

/// <summary>
/// One thing that the desk does. Give it to <see cref="Rundown.Apply"/> to overrule one rundown, or to
/// <see cref="LiveSituation.Apply(OperatorAction)"/> to overrule all that follow that situation.
/// </summary>
/// <param name="Kind">What is done.</param>
/// <param name="By">Who does it.</param>
/// <param name="At">When.</param>
public sealed record OperatorAction(
    [property: JsonPropertyName("action"), JsonConverter(
        typeof(CamelCaseEnumConverter<OperatorActionKind>))] OperatorActionKind Kind,
    string By,
    DateTimeOffset At)
{
    /// <summary>How long a hold lasts unless <see cref="Until"/> says otherwise. No news is too old to air after it.</summary>
    public static TimeSpan DefaultHold { get; } = TimeSpan.FromMinutes(5);

    /// <summary>The longest that a hold lasts, whatever <see cref="Until"/> says.</summary>
    public static TimeSpan MaxHold { get; } = TimeSpan.FromHours(1);

    /// <summary>
    /// The alert to pull, restore or clear. One area of an early warning or a flash bulletin stands for all of it.
    /// </summary>
    [JsonPropertyName("alert"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AlertId { get; init; }

    /// <summary>
    /// Whether that alert is real, which is the default, or of a drill or a test. A hold stops the pages of every status.
    /// </summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status { get; init; } = Status.Normal;

    /// <summary>When a hold ends by itself; null for any other action.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Until
    {
        get =>
            Kind == OperatorActionKind.Hold ? Times.Earlier(field ?? Times.Add(At, DefaultHold), Times.Add(At, MaxHold)) : null;
        init;
    }

    /// <summary>The action as an entry of the as-run log, which has no lines and takes no time.</summary>
    public AirPage ToLogEntry() => new()
    {
        Start = Times.InJapan(At),
        End = Times.InJapan(At),
        Kind = AirPageKind.Operator,
        Status = Status,
        Alerts = AlertId is null ? [] : [AlertId],
        Colour = Palette.Neutral,
        Operator = this,
    };
}
