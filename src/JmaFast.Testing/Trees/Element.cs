using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Testing;

/// <summary>An element that can be edited and written. Its text comes before its children.</summary>
internal sealed class Element(string uri, string name)
{
    public string Uri { get; set; } = uri;

    public string Name { get; set; } = name;

    public string Text { get; set; } = "";

    public List<Attribute> Attributes { get; private init; } = [];

    public List<Element> Children { get; private init; } = [];

    /// <summary>The dictionary member that it was grown as, if any.</summary>
    public SchemaMember? Member { get; init; }

    public static Element Parse(ReadOnlySpan<byte> telegram)
    {
        using var parser = new TelegramParser();
        return From(parser.Parse(telegram).AsElement());
    }

    public Element With(string attribute, string? value)
    {
        Attributes.AddRange(value is null ? [] : [new Attribute("", attribute, value)]);
        return this;
    }

    public Element Clone() =>
        new(Uri, Name) { Text = Text, Attributes = [.. Attributes], Children = [.. Children.Select(child => child.Clone())] };

    public IEnumerable<Element> SelfAndDescendants() => Children.SelectMany(child => child.SelfAndDescendants()).Prepend(this);

    private static Element From(TelegramElement source)
    {
        // Blanks between children are indentation, not a value.
        bool isBlank = source.Text.IsEmpty && source.Children.FirstOrDefault().Exists;
        var element = new Element(Whole(source.Namespace), source.Name) { Text = isBlank ? "" : Whole(source.Text) };
        foreach (TelegramAttribute attribute in source.Attributes)
        {
            element.Attributes.Add(new Attribute(Whole(attribute.Namespace), attribute.Name, Whole(attribute.Value)));
        }

        foreach (TelegramElement child in source.Children)
        {
            element.Children.Add(From(child));
        }

        return element;
    }

    private static string Whole(Utf8Text text) => Encoding.UTF8.GetString(text.Raw);

    internal sealed record Attribute(string Uri, string Name, string Value);
}
