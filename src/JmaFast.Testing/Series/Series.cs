using JmaFast.Composing;
using JmaFast.Information;

namespace JmaFast.Testing;

/// <summary>
/// The telegrams of one unit: issues, corrections that repeat a serial, and perhaps a cancellation that repeats the last.
/// </summary>
internal abstract class Series(Scenario scenario)
{
    protected Scenario Scenario => scenario;

    protected Dice Dice => scenario.Dice;

    protected abstract TelegramKind Kind { get; }

    protected virtual bool HasSerial => true;

    protected virtual bool CanBeCancelled => true;

    protected virtual string EventId => Scenario.EventId;

    protected virtual string Office => Dice.OneIn(8) ? "大阪管区気象台" : Envelope.Headquarters;

    /// <summary>The most seconds between two telegrams. The least is one, so that the order of issue is never in doubt.</summary>
    protected virtual int LongestGap => 600;

    /// <summary>The telegrams in the order of issue, each with the time at which it is sent.</summary>
    public (DateTimeOffset SentAt, TestTelegram Telegram)[] Issue(int count, string status)
    {
        var telegrams = new (DateTimeOffset, TestTelegram)[count];
        int issues = count > 1 && CanBeCancelled && Dice.OneIn(4) ? count - 1 : count;
        DateTimeOffset now = scenario.Origin.AddSeconds(5);
        for (int at = 0, serial = 0; at < count; at++)
        {
            now = now.AddSeconds(Dice.Between(1, LongestGap));
            InfoType infoType = at > 0 && Dice.OneIn(5) ? InfoType.Correction : InfoType.Issue;
            infoType = at == issues ? InfoType.Cancellation : infoType;
            serial += infoType == InfoType.Issue ? 1 : 0;
            Scenario.Revise();
            var envelope = new Envelope(Kind, now, status)
            {
                Office = Office,
                EventId = EventId,
                InfoType = infoType,
                Serial = HasSerial ? serial : null,
            };
            telegrams[at] =
                (now, new TestTelegram(at == issues ? envelope.WriteCancellation() : Next(envelope, isLast: at == count - 1)));
        }

        return telegrams;
    }

    /// <summary>Writes the next telegram that is no cancellation.</summary>
    protected abstract byte[] Next(Envelope envelope, bool isLast);
}
