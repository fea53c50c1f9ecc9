using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using JmaFast.Parsing;
using JmaFast.Views;

namespace JmaFast.Writing;

/// <summary>Turns a value into XML text, which is safe between tags, or between quotes of either kind.</summary>
/// <remarks>Invariant: before any unchecked store, room is reserved for the longest text that the input could become.</remarks>
internal static class ValueText
{
    public const string Refusal =
        "The text has a character that XML does not allow, such as a control character, or is not valid Unicode.";

    private const int LongestRune = 4;
    private const int LongestScalar = IsoDuration.LongestText;

    /// <summary>
    /// Appends a value. False means that it holds something that XML cannot, and then only a part has been appended.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryAppend(scoped in TelegramValue value, bool isAttribute, ref GrowableBuffer<byte> xml)
    {
        switch (value.Form)
        {
            case ValueForm.Utf16:
                return TryAppend(value.Utf16, isAttribute, ref xml);
            case ValueForm.Utf8:
                return TryAppend(value.Utf8, isAttribute, ref xml);
            default:
                AppendScalar(value, ref xml);
                return true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAppend(ReadOnlySpan<char> text, bool isAttribute, ref GrowableBuffer<byte> xml)
    {
        if (text.Length <= PlainText.Longest)
        {
            xml.Reserve(PlainText.RoomFor(text.Length));
            if (PlainText.Store(
                text,
                isAttribute,
                ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(xml.Items), (uint)xml.Count)) is >= 0 and var length)
            {
                xml.Count += length;
                return true;
            }
        }

        return TryAppendWithCare(text, isAttribute, ref xml);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryAppendWithCare(ReadOnlySpan<char> text, bool isAttribute, ref GrowableBuffer<byte> xml)
    {
        for (int units; !text.IsEmpty; text = text[units..])
        {
            if (Rune.DecodeFromUtf16(text, out Rune rune, out units) != OperationStatus.Done
                || !TryAppend(rune, isAttribute, ref xml))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryAppend(ReadOnlySpan<byte> text, bool isAttribute, ref GrowableBuffer<byte> xml)
    {
        while (true)
        {
            int plain = PlainLengthOf(text);
            xml.Add(text[..plain]);
            if (plain == text.Length)
            {
                return true;
            }

            if (Rune.DecodeFromUtf8(text[plain..], out Rune rune, out int length) != OperationStatus.Done
                || !TryAppend(rune, isAttribute, ref xml))
            {
                return false;
            }

            text = text[(plain + length)..];
        }
    }

    // The lead bytes E1 to EC start no surrogate, overlong form or forbidden character. They cover the kana and the usual kanji.
    private static int PlainLengthOf(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length)
        {
            if (PlainText.IsPlainAscii(text[at]))
            {
                at++;
            }
            else if (text[at..] is [>= 0xE1 and <= 0xEC, >= 0x80 and <= 0xBF, >= 0x80 and <= 0xBF, ..])
            {
                at += 3;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    // A parser would turn a bare carriage return into a line feed and, in an attribute, a tab or a line feed into a space.
    private static bool TryAppend(Rune rune, bool isAttribute, ref GrowableBuffer<byte> xml)
    {
        ReadOnlySpan<byte> reference = rune.Value switch
        {
            '<' => "&lt;"u8,
            '>' => "&gt;"u8,
            '&' => "&amp;"u8,
            '\r' => "&#13;"u8,
            '"' when isAttribute => "&quot;"u8,
            '\'' when isAttribute => "&apos;"u8,
            '\t' when isAttribute => "&#9;"u8,
            '\n' when isAttribute => "&#10;"u8,
            _ => default,
        };
        if (!reference.IsEmpty)
        {
            xml.Add(reference);
            return true;
        }

        int length = rune.EncodeToUtf8(xml.Free(LongestRune));
        xml.Count += length;
        return XmlSyntax.IsCharacter(rune.Value);
    }

    private static void AppendScalar(scoped in TelegramValue value, ref GrowableBuffer<byte> xml)
    {
        Span<byte> free = xml.Free(LongestScalar);
        xml.Count += value.Form switch
        {
            ValueForm.Number => Format(value.AsNumber.Value, value.AsNumber.Decimals, free),
            ValueForm.Time => Format(value.AsTime, free),
            ValueForm.Duration => value.AsDuration.Format(free),
            _ => 0,
        };
    }

    private static int Format(double number, int decimals, Span<byte> free)
    {
        if (!double.IsFinite(number))
        {
            ReadOnlySpan<byte> infinity = number > 0 ? "INF"u8 : "-INF"u8;
            ReadOnlySpan<byte> name = double.IsNaN(number) ? "NaN"u8 : infinity;
            name.CopyTo(free);
            return name.Length;
        }

        int length = Numbers.Format(number, free);
        if (decimals == 0 || free[..length].Contains((byte)'E'))
        {
            return length;
        }

        int point = free[..length].IndexOf((byte)'.');
        if (point < 0)
        {
            point = length;
            free[length++] = (byte)'.';
        }

        int end = Math.Max(length, point + 1 + decimals);
        free[length..end].Fill((byte)'0');
        return end;
    }

    // The round-trip format is "2027-09-01T10:00:21.0000000+09:00".
    private static int Format(DateTimeOffset time, Span<byte> free)
    {
        const int FractionEnd = 27;
        Utf8Formatter.TryFormat(time, free, out int length, 'O');
        int end = free[..FractionEnd].TrimEnd((byte)'0').TrimEnd((byte)'.').Length;
        ReadOnlySpan<byte> zone = time.Offset == TimeSpan.Zero ? "Z"u8 : free[FractionEnd..length];
        zone.CopyTo(free[end..]);
        return end + zone.Length;
    }
}
