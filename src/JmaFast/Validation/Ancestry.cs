using System.Globalization;
using System.Text;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Validation;

/// <summary>The elements from the root down to the one being checked: what its path and its prefixes are made from.</summary>
internal sealed class Ancestry
{
    private readonly List<Step> _steps = [];

    /// <summary>The path of any element or attribute.</summary>
    public static string PathFromRoot(Node node)
    {
        int row = node.RowNumber;
        while ((node.Index.RowAt(row).Flags & RowFlags.Attribute) != 0)
        {
            row--;
        }

        var ancestry = new Ancestry();
        ancestry.EnterFromRoot(At(node, row));
        return ancestry.PathOf(node);
    }

    /// <summary>Goes down to an element, which is its member's <paramref name="ordinal"/>th occurrence.</summary>
    public void Enter(TelegramElement element, int ordinal) => _steps.Add(new Step(element.Node.RowNumber, ordinal));

    public void Leave() => _steps.RemoveAt(_steps.Count - 1);

    /// <summary>Goes down from the root to an element.</summary>
    public void EnterFromRoot(TelegramElement element)
    {
        TelegramElement parent = At(element.Node, 0);
        Enter(parent, 1);
        while (parent.Node.RowNumber != element.Node.RowNumber)
        {
            var counts = new Dictionary<int, int>();
            foreach (TelegramElement child in parent.Children)
            {
                int ordinal = counts[child.Node.Member] = counts.GetValueOrDefault(child.Node.Member) + 1;
                if (child.Node.EndRow > element.Node.RowNumber)
                {
                    Enter(child, child.IsKnown ? ordinal : 1);
                    parent = child;
                    break;
                }
            }
        }
    }

    /// <summary>The path of the current element, or of one of its attributes.</summary>
    public string PathOf(Node node)
    {
        string path = "";
        for (int depth = 0; depth < _steps.Count; depth++)
        {
            Step step = _steps[depth];
            if (step.Path is null)
            {
                string index = step.Ordinal > 1 ? string.Create(CultureInfo.InvariantCulture, $"[{step.Ordinal}]") : "";
                _steps[depth] = step = step with { Path = $"{path}/{Printable.Of(At(node, step.Row).Name.Raw)}{index}" };
            }

            path = step.Path;
        }

        return (node.Flags & RowFlags.Attribute) == 0 ? path : $"{path}/@{Printable.Of(node.Element.Name.Raw)}";
    }

    /// <summary>
    /// The namespace that a prefix has at the current element; null when it has none. The empty prefix is the default namespace.
    /// </summary>
    public string? NamespaceOf(Node node, string prefix)
    {
        for (int depth = _steps.Count - 1; depth >= 0; depth--)
        {
            Step step = _steps[depth];
            _steps[depth] = step = step with { Declarations = step.Declarations ?? ReadDeclarations(At(node, step.Row)) };
            if (step.Declarations.TryGetValue(prefix.Length == 0 ? "xmlns" : "xmlns:" + prefix, out string? uri))
            {
                return uri;
            }
        }

        return prefix.Length == 0 ? "" : null;
    }

    private static TelegramElement At(Node node, int row) => node.InDocumentAt(row).Element;

    // The index leaves declarations out, so the start tag is read again. It is known to be well formed.
    private static Dictionary<string, string> ReadDeclarations(TelegramElement element)
    {
        var declarations = new Dictionary<string, string>();
        var value = new GrowableBuffer<byte>();
        ReadOnlySpan<byte> tag =
            element.Node.Document[(element.Offset + 1)..element.Node.Index.ContentStartOf(element.Node.RowNumber)];
        tag = tag[XmlSyntax.NameAt(tag, 0).Length..];
        for (int quote; (quote = tag.IndexOfAny("\"'"u8)) >= 0;)
        {
            ReadOnlySpan<byte> name = XmlSyntax.NameAt(tag, XmlSyntax.SkipSpaces(tag, 0));
            int length = tag[(quote + 1)..].IndexOf(tag[quote]);
            if (name.StartsWith("xmlns"u8))
            {
                value.Count = 0;
                XmlText.AppendResolved(tag.Slice(quote + 1, length), TextContext.Attribute, ref value);
                declarations[Encoding.UTF8.GetString(name)] = Encoding.UTF8.GetString(value.Written);
            }

            tag = tag[(quote + length + 2)..];
        }

        value.Release();
        return declarations;
    }

    private readonly record struct Step(
        int Row, int Ordinal, string? Path = null, Dictionary<string, string>? Declarations = null);
}
