using System.Diagnostics;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Legacy;

/// <summary>A telegram in an older format. <see cref="Format"/> says which view is there; the other two are absent.</summary>
/// <remarks>It is valid until its parser's next parse.</remarks>
[DebuggerDisplay("{Format}: {_root.DebuggerText,nq}")]
public readonly ref struct LegacyReport
{
    private readonly Node _root;

    internal LegacyReport(LegacyFormat format, Node root)
    {
        Format = format;
        _root = root;
    }

    /// <summary>The format that the telegram is in.</summary>
    public LegacyFormat Format { get; }

    /// <summary>The telegram, when it is in the XML of 2003.</summary>
    public Xml2003.Report Xml2003 => new(RootIn(LegacyFormat.Xml2003));

    /// <summary>The telegram, when it is in draft 0.1.</summary>
    public Draft01.Report Draft01 => new(RootIn(LegacyFormat.Draft01));

    /// <summary>The telegram, when it is in draft 0.9.</summary>
    public Draft09.Report Draft09 => new(RootIn(LegacyFormat.Draft09));

    /// <summary>
    /// The root element in any format, untyped. It can be written as JSON and validated, by its own format's dictionary.
    /// </summary>
    public TelegramElement AsElement() => _root.Element;

    /// <summary>Whether the telegram names this code of a place. A cancellation names none, so it concerns every place.</summary>
    public bool ConcernsArea(string code)
    {
        ArgumentNullException.ThrowIfNull(code);
        Utf8Text infoType = Format == LegacyFormat.Xml2003
            ? Xml2003.Head.Type
            : AsElement().Child("Head"u8).Child("InfoStatus"u8).Text;
        return infoType.StartsWith("取消"u8) || TelegramPlaces.Names(AsElement(), Encoding.UTF8.GetBytes(code));
    }

    /// <summary>The telegram's XML.</summary>
    public override string ToString() => _root.Element.ToString();

    private Node RootIn(LegacyFormat format) => Format == format ? _root : default;
}
