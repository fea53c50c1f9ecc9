using JmaFast.CompilerServices;

namespace JmaFast;

/// <summary>Copies lists of texts. A view itself cannot go in a list, so for a list of views use its <c>Select</c>.</summary>
public static class ListCopies
{
    /// <summary>The texts, as a new list of strings.</summary>
    public static List<string> ToList(this ViewList<Utf8Text> texts) => texts.Select(static text => text);

    /// <inheritdoc cref="ToList(ViewList{Utf8Text})"/>
    public static List<string> ToList(this TextList texts) => texts.Select(static text => text);

    /// <inheritdoc cref="ToList(ViewList{Utf8Text})"/>
    public static List<string> ToList<TEnumerator>(this ViewQuery<Utf8Text, TEnumerator> texts)
        where TEnumerator : IViewEnumerator<Utf8Text>, allows ref struct => texts.Select(static text => text);
}
