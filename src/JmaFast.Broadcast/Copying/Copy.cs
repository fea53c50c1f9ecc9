using System.Text;
using CommunityToolkit.HighPerformance.Buffers;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>Copies texts and lists out of views. A text that is absent or empty becomes null.</summary>
internal static class Copy
{
    // A longer text is a sentence, which rarely comes twice. So the pool holds at most about 5 MB.
    private const int LongestPooledBytes = 128;

    // Room for every municipality and intensity station in Japan, each with its name and its code.
    private static readonly StringPool Pool = new(minimumSize: 16384);

    public static string? Text(Utf8Text text)
    {
        ReadOnlySpan<byte> utf8 = text.Span;
        if (utf8.Length is 0 or > LongestPooledBytes)
        {
            return utf8.IsEmpty ? null : Encoding.UTF8.GetString(utf8);
        }

        Span<char> buffer = stackalloc char[LongestPooledBytes];
        return Pool.GetOrAdd(buffer[..Encoding.UTF8.GetChars(utf8, buffer)]);
    }

    /// <summary>The text of a value that did not decode, which is otherwise not kept.</summary>
    public static string? TextIf(bool isUnknown, Utf8Text text) => isUnknown ? Text(text) : null;

    public static IReadOnlyList<TRecord> List<TView, TRecord>(AlertList<TView> views, Func<TView, TRecord> copy)
        where TView : IAlertItem<TView>, allows ref struct
    {
        AlertList<TView>.Enumerator items = views.GetEnumerator();
        if (!items.MoveNext())
        {
            return Frozen<TRecord>.Empty;
        }

        using var records = new ArrayPoolBufferWriter<TRecord>();
        do
        {
            records.GetSpan(1)[0] = copy(items.Current);
            records.Advance(1);
        }
        while (items.MoveNext());

        return Frozen.Own(records.WrittenSpan.ToArray());
    }

    public static IReadOnlyList<string> Words(TextList words) => words.Any() ? Frozen.Of(words.Select(static word => Text(word)!)) : Frozen<string>.Empty;

    public static IReadOnlyList<TsunamiCondition> Conditions(CodeSet<TsunamiCondition> conditions) =>
        conditions.IsEmpty ? Frozen<TsunamiCondition>.Empty : Frozen.Of(conditions.ToList());

    /// <summary>The conditions as written, when their members alone would not give the telegram's words back.</summary>
    public static string? UnusualWords(CodeSet<TsunamiCondition> conditions)
    {
        for (CodeSet<TsunamiCondition>.Enumerator words = conditions.GetEnumerator(); words.MoveNext();)
        {
            if (words.CurrentText != words.Current.Text)
            {
                return Text(conditions.Text);
            }
        }

        return null;
    }
}
