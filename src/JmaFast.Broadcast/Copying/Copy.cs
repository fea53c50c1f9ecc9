using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>Copies texts and lists out of views. A text that is absent or empty becomes null.</summary>
internal static class Copy
{
    // Nearly every wave has one condition or none, in today's words, so those lists are made once.
    private static readonly (byte[] Words, IReadOnlyList<TsunamiCondition> Alone)[] UsualConditions =
        Array.ConvertAll(Enum.GetValues<TsunamiCondition>(), condition =>
            (Encoding.UTF8.GetBytes(condition.Text), Frozen.Own([condition])));

    // Not inlined, because it is called from dozens of places in one method.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static string? Text(Utf8Text text) => text.Span switch
    {
        [] => null,
        { Length: <= Names.LongestBytes } name => Names.Of(name),
        var sentence => Sentence(sentence),
    };

    public static IReadOnlyList<TRecord> List<TView, TRecord>(AlertList<TView> views, Func<TView, TRecord> copy)
        where TView : IAlertItem<TView>, allows ref struct
    {
        // Counting first is cheaper than a list that grows and is then copied.
        int count = views.Count;
        CopiedSize.OnThisThread.Items += count;
        TRecord[] records = count == 0 ? [] : new TRecord[count];
        AlertList<TView>.Enumerator items = views.GetEnumerator();
        for (int i = 0; i < records.Length && items.MoveNext(); i++)
        {
            records[i] = copy(items.Current);
        }

        return Frozen.Own(records);
    }

    public static IReadOnlyList<string> Words(TextList words)
    {
        string[] copies = new string[words.Count];
        CopiedSize.OnThisThread.Items += copies.Length;
        int i = 0;
        foreach (Utf8Text word in words)
        {
            copies[i++] = Text(word)!;
        }

        return Frozen.Own(copies);
    }

    /// <summary>The conditions and, when those alone would not give the telegram's words back, the words too.</summary>
    public static (IReadOnlyList<TsunamiCondition> Members, string? UnusualWords) Conditions(CodeSet<TsunamiCondition> conditions)
    {
        ReadOnlySpan<byte> text = conditions.Text.Span;
        if (text.IsEmpty)
        {
            return (Frozen<TsunamiCondition>.Empty, null);
        }

        if (UsualConditions[(int)TsunamiCondition.FromUtf8(text)] is var usual && text.SequenceEqual(usual.Words))
        {
            return (usual.Alone, null);
        }

        List<TsunamiCondition> members = conditions.ToList();
        return (Frozen.Of(members),
            conditions.Text == string.Join('\u3000', members.Select(member => member.Text)) ? null : Text(conditions.Text));
    }

    private static string Sentence(ReadOnlySpan<byte> utf8)
    {
        CopiedSize.OnThisThread.TextBytes += sizeof(char) * (long)utf8.Length;
        return Encoding.UTF8.GetString(utf8);
    }
}
