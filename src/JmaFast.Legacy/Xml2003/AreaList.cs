using JmaFast.CompilerServices;

namespace JmaFast.Legacy.Xml2003;

public readonly ref partial struct WarningBody
{
    /// <summary>The areas at every depth, each before its subdivisions. Warnings may stand at any depth.</summary>
    public AreaList AllAreas => new(_node);
}

/// <summary>The nested areas of a warning as one flat list, in the telegram's order.</summary>
public readonly ref struct AreaList
{
    private readonly Node _body;

    internal AreaList(Node body) => _body = body;

    /// <summary>The areas in order.</summary>
    public Enumerator GetEnumerator() => new(_body);

    /// <summary>Walks an <see cref="AreaList"/>.</summary>
    public ref struct Enumerator
    {
        private readonly Node _body;
        private readonly SchemaType? _areaType;
        private int _row;

        internal Enumerator(Node body)
        {
            _body = body;
            _areaType = new WarningBody(body).Area.AsElement().Type;
            _row = body.RowNumber;
        }

        /// <summary>The current area; an absent view before the first.</summary>
        public WarningArea Current { readonly get; private set; }

        /// <summary>Moves to the next area, if there is one.</summary>
        public bool MoveNext()
        {
            // The index lists descendants in document order, so no stack is needed.
            for (int end = _areaType is null ? 0 : _body.EndRow; _row + 1 < end;)
            {
                Node node = _body.At(++_row);
                if (node.Element.Type == _areaType)
                {
                    Current = new WarningArea(node);
                    return true;
                }
            }

            return false;
        }
    }
}
