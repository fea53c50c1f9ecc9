using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>An <c>xs:list</c>: the words of a text, separated by XML whitespace (not U+3000).</summary>
[DebuggerDisplay("{Text}")]
public readonly ref struct TextList : IView<TextList>
{
    internal TextList(Utf8Text text) => Text = text;

    /// <summary>The whole list as one text.</summary>
    public Utf8Text Text { get; }

    /// <summary>Whether the element or attribute is in the telegram.</summary>
    public bool Exists => Text.Exists;

    /// <summary>The number of items, counted on each call.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            for (Enumerator items = GetEnumerator(); items.MoveNext();)
            {
                count++;
            }

            return count;
        }
    }

    private ViewQuery<Utf8Text, Enumerator> Query => new(GetEnumerator());

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Any()"/>
    public bool Any() => Query.Any();

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Any(Func{T, bool})"/>
    public bool Any(Func<Utf8Text, bool> predicate) => Query.Any(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.All"/>
    public bool All(Func<Utf8Text, bool> predicate) => Query.All(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.FirstOrDefault(Func{T, bool})"/>
    public Utf8Text FirstOrDefault(Func<Utf8Text, bool> predicate) => Query.FirstOrDefault(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Where"/>
    public ViewQuery<Utf8Text, Enumerator> Where(Func<Utf8Text, bool> predicate) => Query.Where(predicate);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Select{TResult}(Func{T, TResult})"/>
    public List<TResult> Select<TResult>(Func<Utf8Text, TResult> selector) => Query.Select(selector);

    /// <inheritdoc cref="ViewQuery{T, TEnumerator}.Select(Func{T, Utf8Text})"/>
    public List<string> Select(Func<Utf8Text, Utf8Text> selector) => Query.Select(selector);

    /// <summary>The first item, or absent text.</summary>
    public Utf8Text FirstOrDefault()
    {
        Enumerator items = GetEnumerator();
        return items.MoveNext() ? items.Current : default;
    }

    /// <summary>Whether one of the items is exactly these UTF-8 bytes.</summary>
    public bool Contains(scoped ReadOnlySpan<byte> item)
    {
        foreach (Utf8Text each in this)
        {
            if (each == item)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The items in order.</summary>
    public Enumerator GetEnumerator() => new(Text);

    /// <summary>The whole list as written.</summary>
    public override string ToString() => Text.ToString();

    static TextList IView<TextList>.Create(Node node) => node.TextList;

    /// <summary>Walks a <see cref="TextList"/>.</summary>
    public ref struct Enumerator : IViewEnumerator<Utf8Text>
    {
        private readonly Utf8Text _text;
        private int _start;
        private int _end;

        internal Enumerator(Utf8Text text) => _text = text;

        /// <summary>The current item.</summary>
        public readonly Utf8Text Current => _text.Part(_text.Raw[_start.._end]);

        /// <summary>Moves to the next item, if there is one.</summary>
        public bool MoveNext()
        {
            ReadOnlySpan<byte> raw = _text.Raw;
            _start = _end = XmlSyntax.SkipSpaces(raw, _end);
            while (_end < raw.Length && !XmlSyntax.IsSpace(raw[_end]))
            {
                _end++;
            }

            return _end > _start;
        }
    }
}
