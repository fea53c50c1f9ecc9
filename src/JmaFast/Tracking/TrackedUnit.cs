using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Information;
using JmaFast.Tracking;

namespace JmaFast;

/// <summary>Whether a unit's newest telegram holds.</summary>
public enum UnitState
{
    /// <summary>It holds. A telegram that lifts a warning holds too.</summary>
    InForce,

    /// <summary>It is a cancellation, so nothing of the unit holds.</summary>
    Cancelled,

    /// <summary>Its time of expiry has come.</summary>
    Expired,
}

/// <summary>A unit (独立した情報単位) and its newest telegram, as they stood when the tracker was asked.</summary>
public sealed class TrackedUnit
{
    internal TrackedUnit(Unit unit, DateTimeOffset now)
    {
        Unit = unit;
        Newest = unit.Newest;
        EventIds = unit.EventIds;
        State = Newest.StateAt(now);
    }

    /// <summary>The kind of its telegrams.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<TelegramKind>))]
    public TelegramKind Kind => Unit.Kind;

    /// <summary>Their Control/Title.</summary>
    public string Title => Unit.Title;

    /// <summary>Their status. Drills and tests are units apart from real telegrams.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status => Unit.Status;

    /// <summary>Their editorial office; null for the kinds whose units leave it out.</summary>
    public string? Office => Unit.Office;

    /// <summary>Every event id seen in the unit, in ordinal order.</summary>
    public IReadOnlyList<string> EventIds { get; }

    /// <summary>Whether the newest telegram holds.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<UnitState>))]
    public UnitState State { get; }

    /// <summary>
    /// Whether it holds, and has or may have a warning or advisory that is neither lifted nor expired. Retention
    /// never drops such a unit.
    /// </summary>
    public bool HasWarning => State == UnitState.InForce && Newest.HasWarning;

    /// <summary>When the newest telegram was sent.</summary>
    public DateTimeOffset? SentAt => Newest.SentAt;

    /// <summary>Whether that time was more than ten minutes ahead of the tracker's clock when the telegram arrived.</summary>
    public bool IsFutureDated => Newest.IsFutureDated;

    /// <summary>Its serial, when that is a whole number.</summary>
    public int? SerialNumber => Newest.Serial;

    /// <summary>Whether it issued, corrected or cancelled.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<InfoType>))]
    public InfoType InfoType => Newest.InfoType;

    /// <summary>
    /// When it expires: the time that it states, or else its view's <c>ExpiresAt</c>; null when there is neither.
    /// </summary>
    public DateTimeOffset? ValidUntil => Newest.ValidUntil;

    /// <summary>
    /// The newest telegram itself, when it was tracked as a <see cref="JmaFast.Telegram"/>; otherwise null. It
    /// is left out of JSON.
    /// </summary>
    [JsonIgnore]
    public Telegram? Telegram => Newest.Telegram;

    internal Unit Unit { get; }

    internal TelegramFacts Newest { get; }

    /// <summary>The title, event ids, state and time.</summary>
    public override string ToString() => $"{Title} [{string.Join(' ', EventIds)}] {State} {SentAt:O}";
}
