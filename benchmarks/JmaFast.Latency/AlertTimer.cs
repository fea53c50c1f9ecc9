using System.Diagnostics;

namespace JmaFast.Benchmarks;

/// <summary>Times one telegram from its last byte to its alert.</summary>
internal sealed class AlertTimer
{
    private readonly AlertPipe _pipe;
    private long _read;

    public AlertTimer(AlertPipe pipe)
    {
        _pipe = pipe;
        pipe.OnAlert = () => _read = Stopwatch.GetTimestamp();

        // The timer's own code is not what is measured.
        pipe.OnAlert();
    }

    public static double Percentile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    public double Microseconds(byte[] telegram, Action? beforeLastByte = null)
    {
        _pipe.Write(telegram);
        beforeLastByte?.Invoke();
        long start = Stopwatch.GetTimestamp();
        _pipe.Flush();
        return (_read - start) * 1e6 / Stopwatch.Frequency;
    }
}
