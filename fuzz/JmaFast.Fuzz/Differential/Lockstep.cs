using System.Text;
using System.Xml;

namespace JmaFast.Fuzz.Differential;

/// <summary>Reads a document with the parser and with XmlReader side by side, and builds no tree.</summary>
/// <remarks>
/// It knows none of the differences that are allowed, so a disagreement is only a reason to make the full comparison.
/// </remarks>
internal sealed class Lockstep : IDisposable
{
    private const string Xmlns = "http://www.w3.org/2000/xmlns/";

    private readonly TelegramParser _parser = new();
    private readonly XmlReaderSettings _settings =
        new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true, IgnoreProcessingInstructions = true };
    private byte[] _encoded = new byte[1024];

    /// <summary>Whether both refuse the input, or both read the same names, attributes and text.</summary>
    public bool Agree(ArraySegment<byte> input, out bool isAccepted)
    {
        isAccepted = _parser.TryParse(input, out Report report, out _);
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(input.Array!, 0, input.Count), _settings);
            reader.MoveToContent();
            bool isSame = isAccepted && IsSame(reader, report.AsElement());
            while (reader.Read())
            {
            }

            return isSame;
        }
        catch (Exception refusal) when (refusal is XmlException or ArgumentException or NotSupportedException)
        {
            return !isAccepted;
        }
    }

    public void Dispose() => _parser.Dispose();

    // The reader starts on the element, and is left on its end.
    private bool IsSame(XmlReader reader, TelegramElement element)
    {
        bool isEmpty = reader.IsEmptyElement;
        if (!IsSame(reader.LocalName, element.Name)
            || !IsSame(reader.NamespaceURI, element.Namespace)
            || !AreSame(reader, element.Attributes))
        {
            return false;
        }

        // A container has no text of its own, unless there is more than white space in it.
        bool ignoresBlanks = element.Type is { Content: null } && element.Text.IsEmpty;
        string text = "";
        NodeList<TelegramElement>.Enumerator children = element.Children.GetEnumerator();
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                text += ignoresBlanks && reader.NodeType == XmlNodeType.Whitespace ? "" : reader.Value;
            }
            else if (!children.MoveNext() || !IsSame(reader, children.Current))
            {
                return false;
            }
        }

        return !children.MoveNext() && (ignoresBlanks ? !text.AsSpan().ContainsAnyExcept(" \t\r\n") : IsSame(text, element.Text));
    }

    private bool AreSame(XmlReader reader, NodeList<TelegramAttribute> attributes)
    {
        NodeList<TelegramAttribute>.Enumerator ours = attributes.GetEnumerator();
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != Xmlns && !(ours.MoveNext() && IsSame(reader, ours.Current)))
            {
                return false;
            }
        }

        return !ours.MoveNext();
    }

    private bool IsSame(XmlReader reader, TelegramAttribute attribute) =>
        IsSame(reader.LocalName, attribute.Name)
        && IsSame(reader.NamespaceURI, attribute.Namespace)
        && IsSame(reader.Value, attribute.Value);

    private bool IsSame(string expected, Utf8Text actual)
    {
        _encoded = _encoded.Length < actual.Raw.Length ? new byte[actual.Raw.Length] : _encoded;
        return Encoding.UTF8.TryGetBytes(expected, _encoded, out int length)
            && actual.Raw.SequenceEqual(_encoded.AsSpan(0, length));
    }
}
