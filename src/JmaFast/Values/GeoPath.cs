using System.Diagnostics;
using JmaFast.Values;

namespace JmaFast;

/// <summary>
/// The points of a line or polygon. It is empty when any point is malformed, because the others would draw a wrong shape.
/// </summary>
[DebuggerDisplay("Count = {Count}")]
public readonly ref struct GeoPath
{
    private readonly Utf8Text _text;
    private readonly GeodeticDatum _datum;

    internal GeoPath(Utf8Text text, GeodeticDatum datum)
    {
        // Some of JMA's marine warnings start with a slash.
        text = text.StartsWith("/"u8) ? text.Part(text.Span[1..]) : text;
        int count = 0;
        for (ReadOnlySpan<byte> rest = text.Span; !rest.IsEmpty; count++)
        {
            if (!Iso6709.TryRead(ref rest, datum, out _))
            {
                return;
            }
        }

        _text = text;
        _datum = datum;
        Count = count;
    }

    /// <summary>The number of points. A polygon repeats its first point as its last.</summary>
    public int Count { get; }

    /// <summary>The points in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Walks a <see cref="GeoPath"/>.</summary>
    public ref struct Enumerator
    {
        private readonly GeoPath _path;
        private int _offset;
        private GeoPoint _current;

        internal Enumerator(GeoPath path) => _path = path;

        /// <summary>The current point.</summary>
        public readonly GeoPoint Current => _current;

        /// <summary>Moves to the next point, if there is one.</summary>
        public bool MoveNext()
        {
            ReadOnlySpan<byte> text = _path._text.Span;
            ReadOnlySpan<byte> rest = text[_offset..];
            bool found = Iso6709.TryRead(ref rest, _path._datum, out _current);
            _offset = text.Length - rest.Length;
            return found;
        }
    }
}
