using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JmaFast;

/// <summary>
/// A value to write into a telegram. Strings, UTF-8 bytes, a view's text, numbers, booleans, times and durations all convert to
/// it, without allocating. Null, and the text of a missing member, convert to no value.
/// </summary>
public readonly ref struct TelegramValue
{
    private const int MostDecimals = 15;

    private readonly ReadOnlySpan<byte> _text;
    private readonly long _bits;
    private readonly int _detail;

    private TelegramValue(ValueForm form, ReadOnlySpan<byte> text)
    {
        Form = form;
        _text = text;
    }

    private TelegramValue(ValueForm form, long bits, int detail) => (Form, _bits, _detail) = (form, bits, detail);

    internal ValueForm Form { get; }

    internal ReadOnlySpan<byte> Utf8 => _text;

    internal ReadOnlySpan<char> Utf16 => MemoryMarshal.Cast<byte, char>(_text);

    internal (double Value, int Decimals) AsNumber => (BitConverter.Int64BitsToDouble(_bits), _detail);

    internal DateTimeOffset AsTime => new(_bits, TimeSpan.FromMinutes(_detail));

    internal IsoDuration AsDuration => new(_detail, new TimeSpan(_bits));

    /// <summary>Text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator TelegramValue(string? text) => text is null ? default(TelegramValue) : text.AsSpan();

    /// <summary>Text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator TelegramValue(ReadOnlySpan<char> text) => new(ValueForm.Utf16, MemoryMarshal.AsBytes(text));

    /// <summary>Text in UTF-8. It is escaped like any other text.</summary>
    public static implicit operator TelegramValue(ReadOnlySpan<byte> utf8) => new(ValueForm.Utf8, utf8);

    /// <summary>The trimmed text of a view.</summary>
    public static implicit operator TelegramValue(Utf8Text text) => text.Exists ? text.Span : default(TelegramValue);

    /// <summary>The items of a view's list.</summary>
    public static implicit operator TelegramValue(TextList list) => list.Text;

    /// <summary>A number, with as few digits as give it exactly.</summary>
    public static implicit operator TelegramValue(double? number) => Number(number, 0);

    /// <summary><c>true</c> or <c>false</c>.</summary>
    public static implicit operator TelegramValue(bool? flag) => flag switch
    {
        null => default(TelegramValue),
        true => "true"u8,
        false => "false"u8,
    };

    /// <summary>
    /// A time with its own offset. JMA writes <c>Control/DateTime</c> in UTC, and nearly all other times at +09:00.
    /// </summary>
    public static implicit operator TelegramValue(DateTimeOffset? time) =>
        time is { } value ? new(ValueForm.Time, value.Ticks, value.TotalOffsetMinutes) : default;

    /// <summary>A duration.</summary>
    public static implicit operator TelegramValue(IsoDuration? duration) =>
        duration is { } value ? new(ValueForm.Duration, value.Time.Ticks, value.Months) : default;

    /// <summary>
    /// A number with at least this many decimals, as JMA writes a magnitude of 7 as <c>7.0</c>. It is never rounded.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The decimals are not from 0 to 15.</exception>
    public static TelegramValue Number(double? number, int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)decimals, (uint)MostDecimals, nameof(decimals));
        return number is { } value ? new(ValueForm.Number, BitConverter.DoubleToInt64Bits(value), decimals) : default;
    }
}

/// <summary>What a <see cref="TelegramValue"/> holds.</summary>
internal enum ValueForm : byte
{
    None,
    Utf8,
    Utf16,
    Number,
    Time,
    Duration,
}
