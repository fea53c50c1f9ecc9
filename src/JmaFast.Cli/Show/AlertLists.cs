using JmaFast.CompilerServices;

namespace JmaFast.Cli;

/// <summary>Copies what is wanted out of views, which cannot be sorted or grouped themselves.</summary>
internal static class AlertLists
{
    public static List<TResult> Map<T, TResult>(this AlertList<T> items, Func<T, TResult> copy)
        where T : IAlertItem<T>, allows ref struct
    {
        var list = new List<TResult>();
        foreach (T item in items)
        {
            list.Add(copy(item));
        }

        return list;
    }

    /// <summary>The copies from the highest rank down, and otherwise in the telegram's order.</summary>
    public static IEnumerable<TResult> Ranked<T, TResult>(this AlertList<T> items, Func<T, int> rank, Func<T, TResult> copy)
        where T : IAlertItem<T>, allows ref struct =>
        items.Map(item => (Rank: rank(item), Copy: copy(item))).OrderByDescending(item => item.Rank).Select(item => item.Copy);
}
