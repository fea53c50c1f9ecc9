using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace JmaFast.Testing;

/// <summary>
/// Shortens a failing scenario by taking away runs of its arrivals, ever shorter ones, until no single telegram can go.
/// </summary>
internal static class ShortestFailure
{
    private const int MostPrintedInFull = 2;

    public static string Print(TestScenario scenario, Func<TestScenario, bool> property)
    {
        TestScenario shortest = Shorten(scenario, property);
        IEnumerable<string> lines = shortest.Arrivals.Select(arrival =>
            LineOf(arrival, shortest.Telegrams.TakeWhile(each => each != arrival).Count() + 1));
        IEnumerable<string> xml = shortest.Telegrams.Count <= MostPrintedInFull ? shortest.Telegrams.Select(OnOneLine) : [];
        string heading = $"The shortest failing series has {shortest.Arrivals.Count} of the {scenario.Arrivals.Count} arrivals:";
        return string.Join('\n', [heading, .. lines, .. xml]);
    }

    private static TestScenario Shorten(TestScenario scenario, Func<TestScenario, bool> property)
    {
        Type? failure = FailureOf(scenario, property);
        for (int run = (scenario.Arrivals.Count + 1) / 2; run > 0 && failure is not null;)
        {
            int before = scenario.Arrivals.Count;
            for (int at = 0; at < scenario.Arrivals.Count;)
            {
                TestScenario? shorter = scenario.With([.. scenario.Arrivals.Take(at), .. scenario.Arrivals.Skip(at + run)]);
                bool stillFails = shorter is not null && FailureOf(shorter, property) == failure;
                (scenario, at) = stillFails ? (shorter!, at) : (scenario, at + run);
            }

            run = scenario.Arrivals.Count < before ? run : run / 2;
        }

        return scenario;
    }

    // The type of its exception, or bool for false, or null where the property holds.
    [SuppressMessage("Design", "CA1031", Justification = "Any exception is how a property fails.")]
    private static Type? FailureOf(TestScenario scenario, Func<TestScenario, bool> property)
    {
        try
        {
            return property(scenario) ? null : typeof(bool);
        }
        catch (Exception exception)
        {
            return exception.GetType();
        }
    }

    private static string LineOf(TestTelegram telegram, int numberSent)
    {
        Report report = Telegram.Parse(telegram.Bytes).Report;
        string serial = report.Head.Serial.IsEmpty ? "" : $", serial {report.Head.Serial}";
        string eventId = report.Head.EventID.IsEmpty ? "" : $", EventID {report.Head.EventID}";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"  #{numberSent}, sent {report.Head.ReportDateTime:yyyy-MM-dd HH:mm:ss}: "
            + $"{report.Kind}, {report.Head.InfoType}{serial}{eventId}");
    }

    private static string OnOneLine(TestTelegram telegram) => telegram.ToString().Replace(">\n", ">", StringComparison.Ordinal);
}
