using System.Text;
using System.Text.RegularExpressions;

namespace JmaFast.Fuzz.Differential;

/// <summary>
/// Makes a few random edits to a telegram. Most go where markup starts or ends, so that many results are still well formed.
/// </summary>
internal sealed class Mutator(Random random)
{
    private const int MostEdits = 3, LongestRun = 200;

    private static readonly byte[][] Tokens =
    [
        .. File.ReadLines(Repository.PathOf("fuzz/tokens/xml.dict"))
            .Where(line => line.StartsWith('"'))
            .Select(line => Encoding.Latin1.GetBytes(Regex.Unescape(line[1..^1]))),
    ];

    private static readonly byte[][] SoundContent =
    [
        .. ((string[])
        [
            "<!--a-->", "<![CDATA[<a]]>", "<?p q?>", "<a/>", "<Text>a</Text>", "<p:a xmlns:p='u'/>", "&#x41;", "&amp;", "\r\n",
            "\r", "試", " ",
        ])
            .Select(Encoding.UTF8.GetBytes),
    ];

    private static readonly byte[][] SoundAttributes =
    [
        .. ((string[])
        [
            " ", "\n", " a='\"'", " type=\"&lt;\t\"", " b = '>'", " xmlns:p='u' p:a=''", " xmlns=''", " xml:lang='ja'",
        ]).Select(
            Encoding.UTF8.GetBytes),
    ];

    private byte[] _bytes = [];
    private int _length;

    /// <summary>The result lasts until the next call.</summary>
    public ArraySegment<byte> Mutate(byte[] telegram)
    {
        int room = telegram.Length + (MostEdits * LongestRun);
        _bytes = _bytes.Length < room ? new byte[room] : _bytes;
        telegram.CopyTo(_bytes, 0);
        _length = telegram.Length;
        for (int edits = random.Next(1, MostEdits + 1); edits > 0; edits--)
        {
            Edit(random.Next(_length));
        }

        return new(_bytes, 0, _length);
    }

    private void Edit(int at)
    {
        switch (random.Next(12))
        {
            case 0:
                _bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                Replace(at, Math.Min(random.Next(1, 9), _length - at - 1), []);
                break;
            case 2:
                Replace(at, 0, Pick(Tokens));
                break;
            case 3:
                Replace(Next((byte)'>', at) + random.Next(2), 0, Pick(Tokens));
                break;
            case 4 or 5 or 6:
                Replace(Next((byte)'>', at) + 1, 0, Pick(SoundContent));
                break;
            case 7 or 8:
                Replace(Next((byte)'>', at), 0, Pick(SoundAttributes));
                break;
            case 9 or 10:
                Replace(Next((byte)'\n', random.Next(_length)), 0, _bytes.AsSpan(LineAfter(at)).ToArray());
                break;
            default:
                (int start, int length) = LineAfter(at).GetOffsetAndLength(_length);
                Replace(start, length, []);
                break;
        }
    }

    private byte[] Pick(byte[][] choices) => choices[random.Next(choices.Length)];

    // The last byte stands in where there is no such byte.
    private int Next(byte wanted, int from) =>
        Array.IndexOf(_bytes, wanted, from, _length - from) is >= 0 and var found ? found : _length - 1;

    // The writer puts each tag, or each element with a value, on a line of its own.
    private Range LineAfter(int at)
    {
        int start = Next((byte)'\n', at);
        return start..Math.Min(Next((byte)'\n', Math.Min(start + 1, _length - 1)), start + LongestRun);
    }

    private void Replace(int at, int removed, ReadOnlySpan<byte> added)
    {
        _bytes.AsSpan((at + removed).._length).CopyTo(_bytes.AsSpan(at + added.Length));
        added.CopyTo(_bytes.AsSpan(at));
        _length += added.Length - removed;
    }
}
