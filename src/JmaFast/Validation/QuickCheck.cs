using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Validation;

/// <summary>
/// Passes elements that certainly have no finding, in one walk over their rows. It writes no message, and stops at whatever is
/// unusual: <see cref="Validator"/> then goes down to that place. Elements must be asked about in document order.
/// </summary>
internal sealed class QuickCheck(Node root)
{
    private const int NotStopped = -1;

    private static readonly ConditionalWeakTable<Schema, Shape?[]> ShapesBySchema = [];

    private readonly TelegramIndex _index = root.Index;
    private readonly Shape?[] _shapes =
        ShapesBySchema.GetValue(root.Index.Schema, static schema => new Shape?[schema.MemberEntries.Length]);
    private readonly bool _mayHaveStrayText = StrayText.MayBeIn(root.Index, root.Document, root.RowNumber);

    // The row at which the last walk stopped. Every element that it had left behind has passed, so no row is walked twice.
    private int _stoppedAtRow = NotStopped;

    public bool Passes(Node element)
    {
        int row = element.RowNumber;
        return row > _stoppedAtRow
            ? Passes(ref _index.RowAt(row), ShapeOf(element.Member), element.Document)
            : element.EndRow <= _stoppedAtRow;
    }

    private bool Passes(ref Row element, Shape shape, ReadOnlySpan<byte> document)
    {
        if (shape.Value is { } value
            ? !value.Passes(_index.TextOf(ref Unsafe.AsRef(in document[0]), ref element))
            : _mayHaveStrayText)
        {
            return StopAt(ref element);
        }

        return (element.Extent == Row.Bytes && shape.RequiredInside == 0) || InsidePasses(ref element, shape, document);
    }

    private bool InsidePasses(ref Row element, Shape shape, ReadOnlySpan<byte> document)
    {
        int previous = 0, count = 0, required = 0;
        ref Row end = ref Row.After(ref element);
        for (ref Row row = ref Unsafe.Add(
            ref element, 1); Unsafe.IsAddressLessThan(ref row, ref end); row = ref Row.After(ref row))
        {
            // An xsi:nil is an unknown row too.
            if (row.Member == Schema.UnknownMember)
            {
                return StopAt(ref row);
            }

            Shape inner = ShapeOf(row.Member);
            bool isAttribute = (row.Flags & RowFlags.Attribute) != 0;
            if (!isAttribute)
            {
                count = inner.Place == previous ? count + 1 : 1;
                if (inner.Place < previous || count > inner.MaxOccurs)
                {
                    return StopAt(ref row);
                }

                previous = inner.Place;
            }

            required += (isAttribute ? 1 : count) == inner.MinOccurs ? 1 : 0;
            if (!Passes(ref row, inner, document))
            {
                return false;
            }
        }

        return required == shape.RequiredInside || StopAt(ref Unsafe.Subtract(ref end, 1));
    }

    private bool StopAt(ref Row row)
    {
        _stoppedAtRow = _index.NumberOf(ref row);
        return false;
    }

    // Threads that race to fill one make equal ones.
    private Shape ShapeOf(int member) => _shapes[member] ??= new Shape(_index.Schema, member);

    /// <summary>What the dictionary asks of one member.</summary>
    private sealed class Shape
    {
        public Shape(Schema schema, int id)
        {
            SchemaMember member = schema.MemberOf(id);
            SchemaMember counted = member.Wildcard == 0 ? member : schema.MemberOf(member.Wildcard);
            Place = counted.Id;
            MinOccurs = counted.MinOccurs;

            // The validator warns of a body that has another name than its wildcard, so such a one never passes.
            MaxOccurs = counted.IsChoice && counted.Name != member.Name ? 0 : counted.MaxOccurs;
            Value = Declaration.OfMember(schema, id).Value is { } rule ? ValueCheck.Of(rule) : null;
            foreach (SchemaMember inner in member.Type?.Members ?? [])
            {
                RequiredInside += inner.MinOccurs > 0 ? 1 : 0;
            }
        }

        /// <summary>The member whose order and occurrences it has: itself, or the wildcard that admits it.</summary>
        public int Place { get; }

        public int MinOccurs { get; }

        public int MaxOccurs { get; }

        /// <summary>The check of its text; null for a container.</summary>
        public ValueCheck? Value { get; }

        /// <summary>How many of its type's members must occur.</summary>
        public int RequiredInside { get; }
    }
}
