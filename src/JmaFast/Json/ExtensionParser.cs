using System.Diagnostics.CodeAnalysis;
using System.Security;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Json;

/// <summary>Checks the XML of one <c>extensions</c> entry, which may use JMA's usual prefixes without declaring them.</summary>
internal sealed class ExtensionParser(Schema schema) : IDisposable
{
    private const string Host = "jmafast-host";

    private static readonly SchemaNamespace Xsi = new("xsi", "", ["http://www.w3.org/2001/XMLSchema-instance"]);

    private DocumentParser? _parser;

    public IEnumerable<SchemaNamespace> TablesOf(string xml) =>
        Array.FindAll(schema.Namespaces, table => xml.Contains(table.Prefix + ":", StringComparison.Ordinal))
            .Concat(xml.Contains("xsi:", StringComparison.Ordinal) ? [Xsi] : []);

    public bool TryParse(string xml, string defaultUri, out TelegramElement element, [NotNullWhen(false)] out string? fault)
    {
        // The element is parsed inside a root that declares what it will find in the telegram.
        SchemaMember root = schema.Roots[0];
        string declarations = string.Concat(TablesOf(xml).Select(table => $" xmlns:{table.Prefix}='{table.Uri}'"));
        byte[] document = Encoding.UTF8.GetBytes(
            $"<{Host}:{root.Name} xmlns:{Host}='{root.Namespace.Uri}' "
            + $"xmlns='{SecurityElement.Escape(defaultUri)}'{declarations}>{xml}</{Host}:{root.Name}>");
        _parser ??= new DocumentParser(schema);
        if (!_parser.TryParse(document, out Node host, out TelegramError error))
        {
            fault = $"The XML is not well formed. {error.Message}";
            element = default;
            return false;
        }

        element = host.Element.Children.FirstOrDefault();
        bool isAlone = element.Exists
            && element.Xml.Length == Encoding.UTF8.GetByteCount(xml.AsSpan().Trim())
            && !xml.Contains(Host, StringComparison.Ordinal);
        fault = isAlone ? null : "An entry must be the XML of exactly one element.";
        return isAlone;
    }

    public void Dispose() => _parser?.Dispose();
}
