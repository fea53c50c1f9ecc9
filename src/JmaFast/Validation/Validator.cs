using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Validation;

/// <summary>
/// Walks an element and holds it against the generated metadata. This part checks an element's own attributes and text.
/// </summary>
internal sealed partial class Validator(Schema schema, QuickCheck? screen, Ancestry ancestry, FindingLog log)
{
    /// <summary>Validates an element. Tests turn the screen off, to see that it changes no finding.</summary>
    public static TelegramFindings Run(TelegramElement element, int maxFindings, bool usesScreen = true)
    {
        var ancestry = new Ancestry();
        var log = new FindingLog(ancestry, maxFindings);
        var validator = new Validator(element.Node.Index.Schema, usesScreen ? new QuickCheck(element.Node) : null, ancestry, log);
        ancestry.EnterFromRoot(element);
        validator.CheckElement(
            element, element.IsKnown ? element.Node.Member : validator.FindMember(Schema.GlobalsType, element.Node));
        return log.Finish(element.Node.Document);
    }

    private static Node XsiAttribute(TelegramElement element, ReadOnlySpan<byte> name)
    {
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            if (attribute.IsXsi && attribute.Name == name)
            {
                return attribute.Node;
            }
        }

        return default;
    }

    private void CheckElement(TelegramElement element, int member)
    {
        if (member != Schema.UnknownMember && member == element.Node.Member && screen?.Passes(element.Node) == true)
        {
            return;
        }

        Declaration declared = ApplyXsiType(XsiAttribute(element, "type"u8), Declaration.OfMember(schema, member));
        SchemaMember[] members = declared.Type == Schema.NoType ? [] : schema.TypeOf(declared.Type).Members;
        bool isNil = CheckNil(element, member);
        CheckAttributes(element, declared, members);
        if (isNil)
        {
            return;
        }

        if (declared.IsNone)
        {
            CheckLaxChildren(element);
            return;
        }

        // A type of the older formats holds either a value or children.
        bool hasMembers = CheckChildren(element, declared, members);
        if (declared.Value is null)
        {
            if (element.Text is { IsEmpty: false } stray)
            {
                log.Error(
                    FindingKind.StrayText,
                    element.Node,
                    $"The element holds only elements, but has the text '{Printable.Of(stray.Span)}'.");
            }
        }
        else if (!hasMembers || !element.Text.IsEmpty)
        {
            ValueCheck.Of(declared.Value).Run(element.Node, log);
        }
    }

    private Declaration ApplyXsiType(Node attribute, Declaration declared)
    {
        if (!attribute.Exists)
        {
            return declared;
        }

        string name = attribute.Text.ToString();
        int colon = name.IndexOf(':', StringComparison.Ordinal);
        string? uri = colon == 0 ? null : ancestry.NamespaceOf(attribute, name[..Math.Max(colon, 0)]);
        Declaration? named = uri is null ? null : Declaration.Named(schema, uri, name[(colon + 1)..]);
        if (named?.MayStandFor(declared) == true)
        {
            return named.Value;
        }

        log.Error(
            FindingKind.BadType,
            attribute,
            $"The type '{Printable.Of(attribute.Text.Span)}' is "
            + $"{(named is null ? "unknown" : "not derived from the element's own")}.");
        return declared;
    }

    // Says whether the element is nil, and may be.
    private bool CheckNil(TelegramElement element, int member)
    {
        Node nil = XsiAttribute(element, "nil"u8);
        if (!nil.Exists)
        {
            return false;
        }

        if (nil.Flag is null)
        {
            log.Error(FindingKind.BadNil, nil, $"'{Printable.Of(nil.Text.Span)}' is not true, false, 1 or 0.");
            return false;
        }

        if (member == Schema.UnknownMember)
        {
            return false;
        }

        if (!schema.MemberOf(member).IsNillable)
        {
            log.Error(FindingKind.BadNil, nil, "The element may not carry xsi:nil.");
        }
        else if (element.IsNil && (!element.Text.IsEmpty || element.Children.FirstOrDefault().Exists))
        {
            log.Error(FindingKind.BadNil, element.Node, "The element is nil, but has content.");
        }

        return element.IsNil;
    }

    private void CheckAttributes(TelegramElement element, Declaration declared, SchemaMember[] members)
    {
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            if (FindMember(declared.Type, attribute.Node) is var member and not Schema.UnknownMember)
            {
                ValueCheck.Of(schema.MemberOf(member).Value!).Run(attribute.Node, log);
            }
            else if (!declared.IsNone
                && !(attribute.IsXsi
                    && attribute.Name.ToString() is "nil" or "type" or "schemaLocation" or "noNamespaceSchemaLocation"))
            {
                log.Error(
                    FindingKind.UnknownAttribute,
                    attribute.Node,
                    $"The element has no attribute {Printable.NameOf(attribute.Node.Element)}.");
            }
        }

        foreach (SchemaMember member in members)
        {
            if (member.MinOccurs > 0 && member.Kind == MemberKind.Attribute && !element.Node.Attribute(member.Id).Exists)
            {
                log.Error(FindingKind.MissingAttribute, element.Node, $"The required attribute '{member.Name}' is missing.");
            }
        }
    }

    // The parser has found the member already, except inside an element that it did not know.
    private int FindMember(int type, Node node)
    {
        if (node.Member != Schema.UnknownMember && schema.MemberEntries[node.Member].Owner == type)
        {
            return node.Member;
        }

        if ((node.Flags & RowFlags.Attribute) == 0)
        {
            return schema.FindMember(type, MemberKind.Element, TableOf(node), node.Element.Name.Raw);
        }

        return node.Element.Namespace.Raw.IsEmpty
            ? schema.FindMember(type, MemberKind.Attribute, 0, node.Element.Name.Raw)
            : Schema.UnknownMember;
    }

    private int TableOf(Node element) =>
        element.Member == Schema.UnknownMember
            ? schema.KnownNames.TableOf(element.Index.DetailOf(element.RowNumber).Namespace)
            : schema.MemberEntries[element.Member].Table;
}
