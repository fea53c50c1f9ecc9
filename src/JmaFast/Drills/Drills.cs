using JmaFast.Composing;

namespace JmaFast;

/// <summary>Makes telegrams to rehearse with. Each of them is marked as a drill (訓練).</summary>
public static class Drills
{
    /// <summary>
    /// Starts a copy of a telegram as a drill, with every time moved by the same amount and with new EventIDs. Telegrams
    /// that shared an EventID still do if they are moved by the same amount. An EventID that is a place, such as a
    /// volcano's code, is kept.
    /// </summary>
    /// <param name="report">Any whole telegram. Its sentences are not changed, even if they name a time.</param>
    /// <param name="shift">How far to move its times, in whole seconds.</param>
    /// <param name="drill">The copy, ready to be written.</param>
    /// <returns>False if the telegram has no <c>Control/Status</c> to mark.</returns>
    /// <exception cref="ArgumentException">Only the telegram's header was parsed.</exception>
    public static bool TryConvert(Report report, TimeSpan shift, out TelegramEditor drill)
    {
        drill = new TelegramEditor(report);
        return new DrillCopy(drill, TimeSpan.FromSeconds(shift.Ticks / TimeSpan.TicksPerSecond)).TryMake(report);
    }

    /// <summary>
    /// Writes the telegrams of a scenario, in the order in which they are sent. The manual's page on drills gives the format.
    /// </summary>
    /// <param name="scenario">The scenario's text.</param>
    /// <param name="start">The time of its minute 0.</param>
    /// <exception cref="FormatException">A line has a mistake. The message starts with its number and a colon.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The start is not in the years 1000 to 9000.</exception>
    public static IReadOnlyList<Telegram> FromScenario(string scenario, DateTimeOffset start)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentOutOfRangeException.ThrowIfLessThan(start.Year, 1000, nameof(start));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start.Year, 9000, nameof(start));
        return new ScenarioPlayer(DateTimeOffset.FromUnixTimeSeconds(start.ToUnixTimeSeconds()))
            .Play(ScenarioLine.ReadAll(scenario));
    }
}
