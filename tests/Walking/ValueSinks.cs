using System.Globalization;
using System.Runtime.CompilerServices;

namespace JmaFast.TestSupport;

/// <summary>Takes the values that a walk reads. Scalars come only when they are present and well formed.</summary>
public interface IValueSink
{
    void Add(Utf8Text text);

    void AddText(string text);

    void AddEnum(int value);

    void Add(double number);

    void Add(int number);

    void Add(bool flag);

    void Add(DateTimeOffset time);

    void Add(TimeSpan span);

    void Add(IsoDuration duration);
}

/// <summary>Sums the values, so that none can be optimised away. It allocates nothing.</summary>
public sealed class ValueSink : IValueSink
{
    public long Sum { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Utf8Text text) => Sum += text.Span.Length;

    public void AddText(string text) => Sum += text.Length;

    public void AddEnum(int value) => Sum += value;

    public void Add(double number) => Sum += BitConverter.DoubleToInt64Bits(number);

    public void Add(int number) => Sum += number;

    public void Add(bool flag) => Sum += flag ? 1 : 0;

    public void Add(DateTimeOffset time) => Sum += time.UtcTicks;

    public void Add(TimeSpan span) => Sum += span.Ticks;

    public void Add(IsoDuration duration) => Sum += duration.Months + duration.Time.Ticks;
}

/// <summary>Keeps the values as text, to compare two walks.</summary>
public sealed class ValueLog : IValueSink
{
    private readonly List<string> _values = [];

    /// <summary>Sorted, because views read members in the dictionary's order and XmlReader in the telegram's.</summary>
    public List<string> Sorted => [.. _values.Order(StringComparer.Ordinal)];

    public void Add(Utf8Text text) => _values.Add(text.ToString());

    public void AddText(string text) => _values.Add(text);

    // An enum's text comes through its Text twin.
    public void AddEnum(int value)
    {
    }

    public void Add(double number) => Add(number, "R");

    public void Add(int number) => Add(number, "D");

    public void Add(bool flag) => _values.Add(flag.ToString());

    public void Add(DateTimeOffset time) => Add(time, "O");

    public void Add(TimeSpan span) => Add(span, "c");

    // XmlConvert counts a month as 30 days.
    public void Add(IsoDuration duration) => Add(duration.Time + TimeSpan.FromDays(30 * duration.Months));

    private void Add(IFormattable value, string format) => _values.Add(value.ToString(format, CultureInfo.InvariantCulture));
}
