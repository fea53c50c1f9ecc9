using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Json;

// An element with anything unusual in it. Each member is looked up, and what no member can say is written after them.
internal readonly ref partial struct ElementWriter
{
    private static readonly JsonKey Extensions = new("extensions");

    private void WriteInAnyOrder(ref Row row, JsonLayout layout)
    {
        int number = _index.NumberOf(ref row);
        TelegramElement element = (number == _root.RowNumber ? _root : _root.At(number)).Element;
        foreach (JsonMember member in layout.Members)
        {
            WriteMember(element.Node, layout.Type, member);
        }

        WriteUnknownAttributes(element, layout.Type);

        // A type of the older formats may hold a value or children; it has no value beside children.
        if (layout.Type.Content is { } content && (!element.Text.IsEmpty || !HasKnownChild(element)))
        {
            _json.Key(layout.TextKey);
            ValueWriter.Write(element.Node.Text.Raw, content.Kind, _json);
        }
        else if (_mayHaveStrayText && element.Text is { IsEmpty: false } stray)
        {
            _json.Key(layout.TextKey);
            _json.Text(stray.Span);
        }

        WriteExtensions(element, layout.Type);
    }

    private void WriteXml(TelegramElement element) => _json.Text(Encoding.UTF8.GetBytes(element.ToString()));

    private void WriteMember(Node parent, SchemaType type, JsonMember member)
    {
        SchemaMember source = member.Source;
        if (source.Kind == MemberKind.Wildcard)
        {
            if (source.IsChoice)
            {
                WriteChoice(parent.Choice(member.Id), type, member);
            }

            return;
        }

        Node first = source.Kind == MemberKind.Attribute ? parent.Attribute(member.Id) : parent.Child(member.Id);
        if (!first.Exists || source.IsChoice)
        {
            return;
        }

        _json.Key(member.Key);
        if (source.Kind == MemberKind.Attribute || !member.IsArray)
        {
            Write(first.Element);
        }
        else
        {
            _json.StartArray();
            foreach (TelegramElement child in parent.Views<TelegramElement>(member.Id))
            {
                Write(child);
            }

            _json.EndArray();
        }
    }

    private void WriteChoice(Node chosen, SchemaType type, JsonMember wildcard)
    {
        if (chosen.Element.IsKnown)
        {
            _json.Key(wildcard.Key);
            Write(chosen.Element);
        }

        _json.Key(wildcard.KindKey);
        _json.Text(Encoding.UTF8.GetBytes(chosen switch
        {
            { Exists: false } => "None",
            { Element.IsKnown: false } => "Unknown",
            _ => type.MemberOf(chosen.Member).Namespace.Label,
        }));
    }

    // A second key of the same name would replace the dictionary's value in most JSON readers, so such an
    // attribute is marked with '@'.
    private void WriteUnknownAttributes(TelegramElement element, SchemaType type)
    {
        HashSet<string>? taken = null;
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            if (!attribute.IsKnown && !attribute.IsXsi)
            {
                taken ??=
                [
                    "value",
                    "extensions",
                    .. type.Members.Select(member => member.Name),
                    .. type.Members.Where(member => member.IsChoice).Select(JsonLayout.KindKeyOf),
                ];
                string name = attribute.Name.ToString();
                Node node = attribute.Node;
                _json.Key(
                    new JsonKey(
                        taken.Add(name)
                            ? name
                            : "@"
                                + Encoding.UTF8.GetString(
                                    ElementContent.QualifiedNameOf(node.Index, node.Document, node.RowNumber))));
                _json.Text(attribute.Value.Span);
            }
        }
    }

    private void WriteExtensions(TelegramElement element, SchemaType type)
    {
        bool started = false;

        // The row of each member's first occurrence, once it is needed. Finding it for every child would be quadratic.
        Span<int> firstRows = type.Members.Length <= 128 ? stackalloc int[type.Members.Length] : new int[type.Members.Length];
        foreach (TelegramElement child in element.Children)
        {
            if (!child.IsKnown || !IsWrittenWhole(element, type, child, firstRows))
            {
                if (!started)
                {
                    _json.Key(Extensions);
                    _json.StartArray();
                    started = true;
                }

                WriteXml(child);
            }
        }

        if (started)
        {
            _json.EndArray();
        }
    }

    // A simple member keeps its plain JSON value whatever else the element holds; the whole element is then an extension too.
    private static bool IsWrittenWhole(TelegramElement parent, SchemaType type, TelegramElement child, scoped Span<int> firstRows)
    {
        SchemaMember member = type.MemberOf(child.Node.Member);
        if (member.MaxOccurs == 1)
        {
            ref int first = ref firstRows[member.Id - type.Members[0].Id];
            if (first == 0)
            {
                first = member.IsChoice ? parent.Node.Choice(member.Wildcard).RowNumber : child.Node.RowNumber;
            }

            if (first != child.Node.RowNumber)
            {
                return false;
            }
        }

        if (member.Value is null && !child.IsNil)
        {
            return true;
        }

        foreach (TelegramAttribute attribute in child.Attributes)
        {
            if (!attribute.IsXsi && !attribute.IsKnown)
            {
                return false;
            }
        }

        return !child.Children.FirstOrDefault().Exists && (!child.IsNil || child.Text.IsEmpty);
    }

    private static bool HasKnownChild(TelegramElement element)
    {
        foreach (TelegramElement child in element.Children)
        {
            if (child.IsKnown)
            {
                return true;
            }
        }

        return false;
    }
}
