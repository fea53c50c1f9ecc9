using System.Runtime.InteropServices;
using System.Xml;
using JmaFast.CompilerServices;

namespace JmaFast.TestSupport;

/// <summary>
/// Reads every typed value with XmlReader and XmlConvert, taking only the types from the dictionary. It is the oracle for the
/// typed views, and their peer in the benchmark: names are atomised once and compared by reference, and whitespace is skipped.
/// </summary>
internal sealed class XmlReaderWalker
{
    private static readonly char[] Spaces = [' ', '\t', '\r', '\n'];

    private readonly XmlReaderSettings _settings =
        new() { NameTable = new NameTable(), IgnoreWhitespace = true, IgnoreComments = true };
    private readonly Dictionary<SchemaType, Shape> _shapes = [];
    private readonly Shape _document = new(null);

    public XmlReaderWalker() => AddMembers(_document, GeneratedSchema.Instance.Roots);

    public void Walk(byte[] telegram, IValueSink sink)
    {
        using var reader = XmlReader.Create(new MemoryStream(telegram), _settings);
        reader.MoveToContent();
        Walk(reader, _document.Find(reader.LocalName, reader.NamespaceURI)!, sink);
    }

    private static void Walk(XmlReader reader, Shape shape, IValueSink sink)
    {
        bool isEmpty = reader.IsEmptyElement;
        while (reader.MoveToNextAttribute())
        {
            if (shape.Find(reader.LocalName, reader.NamespaceURI) is { Kind: { } kind })
            {
                Add(reader.Value, kind, sink);
            }
        }

        string text = "";
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                Walk(reader, shape.Find(reader.LocalName, reader.NamespaceURI) ?? new Shape(null), sink);
            }
            else
            {
                text += reader.Value;
            }
        }

        if (shape.Kind is { } content)
        {
            Add(text, content, sink);
        }
    }

    private static void Add(string text, ValueKind kind, IValueSink sink)
    {
        text = text.Trim(Spaces);
        switch (kind)
        {
            case ValueKind.Text:
                sink.AddText(text);
                break;
            case ValueKind.TextList:
                Array.ForEach(text.Split(Spaces, StringSplitOptions.RemoveEmptyEntries), sink.AddText);
                break;
            case ValueKind.Number when text.Length > 0:
                sink.Add(XmlConvert.ToDouble(text));
                break;
            case ValueKind.WholeNumber when text.Length > 0:
                sink.Add(XmlConvert.ToInt32(text));
                break;
            case ValueKind.Flag when text.Length > 0:
                sink.Add(XmlConvert.ToBoolean(text));
                break;
            case ValueKind.Time when text.Length > 0:
                sink.Add(XmlConvert.ToDateTimeOffset(text));
                break;
            case ValueKind.Duration when text.Length > 0:
                sink.Add(XmlConvert.ToTimeSpan(text));
                break;
        }
    }

    private void AddMembers(Shape shape, SchemaMember[] members)
    {
        foreach (SchemaMember member in members.Where(member => member.Kind != MemberKind.Wildcard))
        {
            string uri = member.Kind == MemberKind.Attribute ? "" : member.Namespace.Uri;
            shape.Members.Add(
                (_settings.NameTable!.Add(member.Name), _settings.NameTable.Add(uri),
                    member.Type is { } type ? ShapeOf(type) : new Shape(member.Value!.Kind)));
        }
    }

    private Shape ShapeOf(SchemaType type)
    {
        if (!_shapes.TryGetValue(type, out Shape? shape))
        {
            _shapes[type] = shape = new Shape(type.Content?.Kind);
            AddMembers(shape, type.Members);
        }

        return shape;
    }

    private sealed class Shape(ValueKind? kind)
    {
        public ValueKind? Kind => kind;

        public List<(string Name, string Uri, Shape Shape)> Members { get; } = [];

        public Shape? Find(string name, string uri)
        {
            foreach (ref (string Name, string Uri, Shape Shape) member in CollectionsMarshal.AsSpan(Members))
            {
                if (ReferenceEquals(member.Name, name) && ReferenceEquals(member.Uri, uri))
                {
                    return member.Shape;
                }
            }

            return null;
        }
    }
}
