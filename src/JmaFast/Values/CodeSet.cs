using System.Diagnostics;
using System.Runtime.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>The codes of one field that may hold several, separated by spaces or U+3000. An empty set states nothing.</summary>
/// <typeparam name="T"><see cref="FixedComment"/> or <see cref="TsunamiCondition"/>.</typeparam>
[DebuggerDisplay("{Text}")]
public readonly ref struct CodeSet<T>
    where T : struct, Enum
{
    // A code that the telegram itself contradicts. It reads as unknown.
    private readonly T _contradicted;

    internal CodeSet(Utf8Text text, T contradicted = default)
    {
        Text = text;
        _contradicted = contradicted;
    }

    /// <summary>The field as written.</summary>
    public Utf8Text Text { get; }

    /// <summary>Whether there is no code.</summary>
    public bool IsEmpty => !GetEnumerator().MoveNext();

    /// <summary>Whether the set has this code. <c>Unknown</c> finds any word that the dictionary does not list.</summary>
    public bool Contains(T code)
    {
        foreach (T each in this)
        {
            if (Unsafe.BitCast<T, int>(each) == Unsafe.BitCast<T, int>(code))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The codes as a new list, which outlives the telegram and works with LINQ.</summary>
    public List<T> ToList() => [.. this];

    /// <summary>The codes in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>The field as written.</summary>
    public override string ToString() => Text.ToString();

    /// <summary>Walks a <see cref="CodeSet{T}"/>.</summary>
    public ref struct Enumerator
    {
        private readonly CodeSet<T> _set;
        private int _start;
        private int _end;

        internal Enumerator(CodeSet<T> set) => _set = set;

        /// <summary>The current code.</summary>
        public readonly T Current
        {
            get
            {
                int code = typeof(T) == typeof(FixedComment)
                    ? (int)FixedComment.FromUtf8(CurrentText.Span)
                    : (int)TsunamiCondition.FromUtf8(CurrentText.Span);
                return code == Unsafe.BitCast<T, int>(_set._contradicted) ? default : Unsafe.BitCast<int, T>(code);
            }
        }

        /// <summary>The current code as written.</summary>
        public readonly Utf8Text CurrentText => _set.Text.Part(_set.Text.Raw[_start.._end]);

        /// <summary>Moves to the next code, if there is one.</summary>
        public bool MoveNext()
        {
            ReadOnlySpan<byte> raw = _set.Text.Raw;
            for (int gap; _end < raw.Length && (gap = SeparatorAt(raw[_end..])) > 0;)
            {
                _end += gap;
            }

            _start = _end;
            int end = _end;
            while (end < raw.Length && (raw[end] is > (byte)' ' and not 0xE3 || SeparatorAt(raw[end..]) == 0))
            {
                end++;
            }

            _end = end;
            return _end > _start;
        }

        private static int SeparatorAt(ReadOnlySpan<byte> text)
        {
            if (XmlSyntax.IsSpace(text[0]))
            {
                return 1;
            }

            return text.StartsWith("\u3000"u8) ? 3 : 0;
        }
    }
}
