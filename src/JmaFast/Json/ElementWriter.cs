using System.Text;
using System.Text.Json;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Json;

/// <summary>Writes an element of a dictionary type as an object, its keys in the dictionary's order.</summary>
internal static class ElementWriter
{
    public static void Write(TelegramElement element, Utf8JsonWriter writer)
    {
        if (!element.Exists || (element.IsNil && element.IsKnown))
        {
            writer.WriteNullValue();
        }
        else if (element.Type is { } type)
        {
            WriteObject(element, type, writer);
        }
        else if (element.IsKnown)
        {
            ValueWriter.Write(element.Node, element.Node.Index.Schema.MemberOf(element.Node.Member).Value!.Kind, writer);
        }
        else
        {
            writer.WriteStringValue(element.ToString());
        }
    }

    private static void WriteObject(TelegramElement element, SchemaType type, Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        foreach (SchemaMember member in type.Members)
        {
            WriteMember(element, type, member, writer);
        }

        WriteUnknownAttributes(element, type, writer);

        // A type of the older formats may hold a value or children; it has no value beside children.
        if (type.Content is { } content && (!element.Text.IsEmpty || !HasKnownChild(element)))
        {
            writer.WritePropertyName(TextKeyOf(type));
            ValueWriter.Write(element.Node, content.Kind, writer);
        }
        else if (element.Text is { IsEmpty: false } stray)
        {
            writer.WriteString(TextKeyOf(type), stray.Span);
        }

        WriteExtensions(element, type, writer);
        writer.WriteEndObject();
    }

    private static void WriteMember(TelegramElement element, SchemaType type, SchemaMember member, Utf8JsonWriter writer)
    {
        Node parent = element.Node;
        if (member.Kind == MemberKind.Wildcard)
        {
            if (member.IsChoice)
            {
                WriteChoice(parent.Choice(member.Id), type, member, writer);
            }

            return;
        }

        Node first = member.Kind == MemberKind.Attribute ? parent.Attribute(member.Id) : parent.Child(member.Id);
        if (!first.Exists || member.IsChoice)
        {
            return;
        }

        writer.WritePropertyName(KeyOf(type, member));
        if (member.Kind == MemberKind.Attribute)
        {
            ValueWriter.Write(first, member.Value!.Kind, writer);
        }
        else if (member.MaxOccurs == 1)
        {
            Write(first.Element, writer);
        }
        else
        {
            writer.WriteStartArray();
            foreach (TelegramElement child in parent.Views<TelegramElement>(member.Id))
            {
                Write(child, writer);
            }

            writer.WriteEndArray();
        }
    }

    private static void WriteChoice(Node chosen, SchemaType type, SchemaMember wildcard, Utf8JsonWriter writer)
    {
        if (chosen.Element.IsKnown)
        {
            writer.WritePropertyName(wildcard.Name);
            Write(chosen.Element, writer);
        }

        writer.WriteString(KindKeyOf(wildcard), !chosen.Exists ? "None" : chosen.Element.IsKnown ? type.MemberOf(chosen.Member).Namespace.Label : "Unknown");
    }

    // A second key of the same name would replace the dictionary's value in most JSON readers, so such an attribute is marked with '@'.
    private static void WriteUnknownAttributes(TelegramElement element, SchemaType type, Utf8JsonWriter writer)
    {
        HashSet<string>? taken = null;
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            if (!attribute.IsKnown && !attribute.IsXsi)
            {
                taken ??= ["value", "extensions", .. type.Members.Select(member => member.Name), .. type.Members.Where(member => member.IsChoice).Select(KindKeyOf)];
                string name = attribute.Name.ToString();
                Node node = attribute.Node;
                writer.WriteString(taken.Add(name) ? name : "@" + Encoding.UTF8.GetString(ElementContent.QualifiedNameOf(node.Index, node.Document, node.RowNumber)), attribute.Value.Span);
            }
        }
    }

    private static void WriteExtensions(TelegramElement element, SchemaType type, Utf8JsonWriter writer)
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
                    writer.WriteStartArray("extensions"u8);
                    started = true;
                }

                writer.WriteStringValue(child.ToString());
            }
        }

        if (started)
        {
            writer.WriteEndArray();
        }
    }

    // A simple member keeps its plain JSON value whatever else the element holds; the whole element is then an extension too.
    private static bool IsWrittenWhole(TelegramElement parent, SchemaType type, TelegramElement child, scoped Span<int> firstRows)
    {
        SchemaMember member = type.MemberOf(child.Node.Member);
        if (member.MaxOccurs == 1)
        {
            ref int first = ref firstRows[member.Id - type.Members[0].Id];
            first = first != 0 ? first : member.IsChoice ? parent.Node.Choice(member.Wildcard).RowNumber : child.Node.RowNumber;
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

    // Only a user's table can give an attribute the name of a child, or "value".
    private static string KeyOf(SchemaType type, SchemaMember member)
    {
        if (member.Kind == MemberKind.Attribute)
        {
            foreach (SchemaMember other in type.Members)
            {
                if ((other != member && other.Name == member.Name) || (member.Name == "value" && type.Content is not null))
                {
                    return "@" + member.Name;
                }
            }
        }

        return member.Name;
    }

    // A member of the 2003 format, or of a user's table, may itself have the key "value".
    private static ReadOnlySpan<byte> TextKeyOf(SchemaType type)
    {
        foreach (SchemaMember member in type.Members)
        {
            if (member.Name == "value" && KeyOf(type, member) == "value")
            {
                return "#text"u8;
            }
        }

        return "value"u8;
    }

    private static string KindKeyOf(SchemaMember wildcard) => JsonNamingPolicy.CamelCase.ConvertName(wildcard.Name) + "Kind";
}
