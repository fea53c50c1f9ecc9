using System.Runtime.CompilerServices;
using System.Text;

namespace JmaFast.Sources;

/// <summary>
/// The line that names a telegram on the wire, such as <c>VXSE53 RJTD 010102 CCA</c>. It holds its own text, so it can be kept.
/// </summary>
public readonly struct Heading
{
    private const int ShortLength = 18;
    private const int LongLength = 22;

    private readonly Line _line;
    private readonly int _length;

    private Heading(ReadOnlySpan<byte> line)
    {
        line.CopyTo(_line);
        _length = line.Length;
    }

    /// <summary>Whether the frame has a heading of this form. Without one, every part is empty.</summary>
    public bool Exists => _length > 0;

    /// <summary>The data type code (TTAAii), such as <c>VXSE53</c>.</summary>
    public string DataType => Part(0, 6);

    /// <summary>The issuing office's code (CCCC), such as <c>RJTD</c>.</summary>
    public string Office => Part(7, 11);

    /// <summary>The day of the month, the hour and the minute (YYGGgg), as written.</summary>
    public string Time => Part(12, ShortLength);

    /// <summary><c>RRx</c>, <c>CCx</c> or <c>AAx</c>; empty for none.</summary>
    public string Suffix => Part(ShortLength + 1, LongLength);

    /// <summary>The whole line.</summary>
    public override string ToString() => Part(0, _length);

    /// <summary>Reads the heading that some bytes start with, and gives the offset after it; 0 for none.</summary>
    internal static Heading Read(ReadOnlySpan<byte> bytes, out int end)
    {
        int start = Math.Max(bytes[..Math.Min(bytes.Length, 4)].IndexOfAnyExcept("\r\n"u8), 0);
        ReadOnlySpan<byte> line = bytes[start..];
        bool isHeading = line.Length >= ShortLength;
        for (int i = 0; isHeading && i < ShortLength; i++)
        {
            isHeading = i is 6 or 11
                ? line[i] == ' '
                : char.IsAsciiDigit((char)line[i]) || (i < 11 && char.IsAsciiLetterUpper((char)line[i]));
        }

        int length = isHeading ? LengthOf(line) : 0;
        end = isHeading ? start + length : 0;
        return new Heading(line[..length]);
    }

    internal bool IsSameAs(in Heading other) => ((ReadOnlySpan<byte>)_line).SequenceEqual(other._line);

    private string Part(int start, int end) => end <= _length ? Encoding.ASCII.GetString(_line[start..end]) : "";

    [InlineArray(LongLength)]
    private struct Line
    {
        private byte _first;
    }

    // A long heading ends with a mark such as " RRA", " CCA" or " AAA".
    private static int LengthOf(ReadOnlySpan<byte> heading) =>
        heading[ShortLength..] is [(byte)' ', (byte)'R' or (byte)'C' or (byte)'A', var second, >= (byte)'A' and <= (byte)'Z', ..]
        && second == heading[ShortLength + 1]
            ? LongLength
            : ShortLength;
}
