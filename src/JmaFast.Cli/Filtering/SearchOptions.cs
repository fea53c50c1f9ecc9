using System.CommandLine;
using System.Globalization;
using System.Text;
using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>The options that make a <see cref="Search"/>.</summary>
internal sealed class SearchOptions
{
    private const string Times =
        "a month, a day or a time in Japan, such as 2027-03, 2027-03-31 or 2027-03-31T09:00, or a time with its offset";

    // Each form, with the start of the period that follows one written in it.
    private static readonly (string Form, Func<DateTimeOffset, DateTimeOffset> Next)[] FormsInJapan =
    [
        ("yyyy-MM", start => start.AddMonths(1)),
        ("yyyy-MM-dd", start => start.AddDays(1)),
        ("yyyy-MM-dd'T'HH:mm", start => start.AddTicks(1)),
        ("yyyy-MM-dd'T'HH:mm:ss", start => start.AddTicks(1)),
    ];

    private readonly Option<Period?> _since;
    private readonly Option<Period?> _until;
    private readonly Option<SeismicIntensity> _lowestIntensity = OptionValues.Of<SeismicIntensity>(
        "--min-intensity",
        "Only this seismic intensity or more: 1 to 4, 5-, 5+, 6-, 6+ or 7.",
        "1, 2, 3, 4, 5-, 5+, 6-, 6+ or 7, or a word such as 5弱",
        TryParseIntensity);

    /// <summary>Adds the options to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="subject">What the times choose, for the help, such as "telegrams issued".</param>
    public SearchOptions(Command command, string subject)
    {
        _since = OptionValues.Of<Period?>(
            "--since",
            $"Only {subject} from this month, day or time on, such as 2027-03-01. The default zone is Japan's.",
            Times,
            TryParsePeriod);
        _until = OptionValues.Of<Period?>(
            "--until", $"Only {subject} up to this time, or to the end of this month or day.", Times, TryParsePeriod);
        Array.ForEach<Option>([_since, _until, _lowestIntensity], command.Add);
        command.Validators.Add(result =>
        {
            if (PeriodIn(result.GetResult(_since))?.First > PeriodIn(result.GetResult(_until))?.Last)
            {
                result.AddError("--since is later than --until, so nothing could pass.");
            }
        });
    }

    public Search Read(ParseResult call) =>
        new(call.GetValue(_since)?.First, call.GetValue(_until)?.Last, call.GetValue(_lowestIntensity));

    private static Period? PeriodIn(System.CommandLine.Parsing.OptionResult? option) =>
        option?.Tokens is [var token] && TryParsePeriod(token.Value, out Period? period) ? period : null;

    private static bool TryParsePeriod(string text, out Period? period)
    {
        foreach ((string form, Func<DateTimeOffset, DateTimeOffset> next) in FormsInJapan)
        {
            if (DateTimeOffset.TryParseExact(
                text + " +09:00", form + " zzz", CultureInfo.InvariantCulture, default, out DateTimeOffset start)
                && start.Year < DateTimeOffset.MaxValue.Year)
            {
                period = new(start, next(start).AddTicks(-1));
                return true;
            }
        }

        period = OptionValues.TryParseTime(text, out DateTimeOffset? time) ? new(time!.Value, time.Value) : null;
        return period is not null;
    }

    private static bool TryParseIntensity(string text, out SeismicIntensity intensity)
    {
        intensity = SeismicIntensity.FromUtf8(Encoding.UTF8.GetBytes(text));
        if (intensity == SeismicIntensity.Unknown)
        {
            intensity = Enum.GetValues<SeismicIntensity>().FirstOrDefault(each => Wording.Of(each) == text);
        }

        return intensity is not (SeismicIntensity.Unknown or SeismicIntensity.Over);
    }

    private sealed record Period(DateTimeOffset First, DateTimeOffset Last);
}
