using System.Diagnostics;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast;

/// <summary>An attribute of a <see cref="TelegramElement"/>.</summary>
[DebuggerDisplay("{ToString(),nq}")]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "It is an XML attribute, as XAttribute is.")]
public readonly ref struct TelegramAttribute : IView<TelegramAttribute>
{
    private TelegramAttribute(Node node) => Node = node;

    /// <summary>Whether the attribute is in the telegram.</summary>
    public bool Exists => Node.Exists;

    /// <summary>Whether the dictionary has this attribute on this element.</summary>
    public bool IsKnown => Node.Element.IsKnown;

    /// <summary>The local name, without any prefix.</summary>
    public Utf8Text Name => Node.Element.Name;

    /// <summary>The namespace URI; empty for an attribute without a prefix.</summary>
    public Utf8Text Namespace => Node.Element.Namespace;

    /// <summary>The value.</summary>
    public Utf8Text Value => Node.Text;

    internal Node Node { get; }

    /// <summary>The offset of its name in the document.</summary>
    internal int Offset => Node.Element.Offset;

    /// <summary>Whether it is <c>xsi:nil</c> or another instruction to a schema validator.</summary>
    internal bool IsXsi => Exists && !IsKnown && Node.Index.DetailOf(Node.RowNumber).Namespace == KnownNames.Xsi;

    /// <summary>The attribute as <c>name="value"</c>; empty when it is absent.</summary>
    public override string ToString() => Exists ? $"{Name.ToString()}=\"{Value.ToString()}\"" : "";

    static TelegramAttribute IView<TelegramAttribute>.Create(Node node) => new(node);
}
