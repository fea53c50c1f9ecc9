using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace JmaFast.Streaming;

/// <summary>The instruments of the meter <c>JmaFast</c>, which every live source shares.</summary>
internal static class TelegramMetrics
{
    private static readonly Meter Meter = new("JmaFast");
    private static readonly Counter<long> Telegrams =
        Meter.CreateCounter<long>("jmafast.telegrams", "{telegram}", "Telegrams that were read.");
    private static readonly Counter<long> Errors =
        Meter.CreateCounter<long>("jmafast.errors", "{error}", "Telegrams, frames and fetches that failed.");
    private static readonly Counter<long> Bytes =
        Meter.CreateCounter<long>("jmafast.bytes", "By", "Bytes of telegrams, whole or damaged.");
    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        "jmafast.decode.duration",
        "s",
        "The time to parse one telegram.",
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2, 0.1, 1],
        });

    /// <summary>The time for <see cref="Since"/>. The clock is read only while someone listens.</summary>
    public static long Start() => Duration.Enabled ? Stopwatch.GetTimestamp() : 0;

    /// <summary>The ticks since a <see cref="Start"/>, at least one; 0 if the clock was not read then.</summary>
    public static long Since(long start) => start == 0 ? 0 : Math.Max(Stopwatch.GetTimestamp() - start, 1);

    public static void Record(long parseTicks, int length, Report report, TelegramErrorKind error)
    {
        if ((parseTicks != 0 || Bytes.Enabled || Telegrams.Enabled) && report.IsWarmup)
        {
            return;
        }

        if (parseTicks != 0)
        {
            Duration.Record(parseTicks / (double)Stopwatch.Frequency);
        }

        Bytes.Add(length);
        if (error == TelegramErrorKind.None)
        {
            Telegrams.Add(1);
        }
        else
        {
            RecordError(error);
        }
    }

    public static void RecordError(TelegramErrorKind error)
    {
        if (Errors.Enabled)
        {
            Errors.Add(1, new KeyValuePair<string, object?>("error.type", error.ToString()));
        }
    }
}
