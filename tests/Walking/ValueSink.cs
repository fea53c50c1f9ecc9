using System.Globalization;
using System.Runtime.CompilerServices;

namespace JmaFast.TestSupport;

/// <summary>Takes the values that a walk reads. It only sums them, without allocating, unless it has a <see cref="Log"/>.</summary>
internal sealed class ValueSink
{
    public long Sum { get; private set; }

    /// <summary>Each value that is present and well formed, as text.</summary>
    public List<string>? Log { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Utf8Text text)
    {
        Sum += text.Span.Length;
        Log?.Add(text.ToString());
    }

    public void AddText(string text)
    {
        Sum += text.Length;
        Log?.Add(text);
    }

    public void AddEnum(int value) => Sum += value;

    public void Add(double? number) => Add(number, BitConverter.DoubleToInt64Bits(number ?? 0), "R");

    public void Add(int? number) => Add(number, number ?? 0, "D");

    public void Add(bool? flag) => Add(flag is { } value ? value ? 1 : 0 : null);

    public void Add(DateTimeOffset? time) => Add(time, time?.Ticks ?? 0, "O");

    public void Add(IsoDuration? duration) => Add(duration is { } value ? value.Time + TimeSpan.FromDays(30 * value.Months) : null);

    public void Add(TimeSpan? span) => Add(span, span?.Ticks ?? 0, "c");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add<T>(T? value, long summand, string format)
        where T : struct, IFormattable
    {
        Sum += summand;
        if (Log is not null && value is { } present)
        {
            Log.Add(present.ToString(format, CultureInfo.InvariantCulture));
        }
    }
}
