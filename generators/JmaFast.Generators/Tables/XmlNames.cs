using System.Text.RegularExpressions;

namespace JmaFast.Generators.Tables;

/// <summary>The XML names that a table may use.</summary>
internal static class XmlNames
{
    private static readonly Regex Local = new(@"^[\p{L}_][\p{L}\p{Nd}_.\-]*\z");

    public static bool IsLocal(string name) => Local.IsMatch(name);

    public static bool IsQualified(string name) => name.Split(':') is { Length: <= 2 } parts && parts.All(IsLocal);

    /// <summary>Whether a table may take the prefix: XML and the base types have some of their own.</summary>
    public static bool IsTablePrefix(string prefix) =>
        IsLocal(prefix) && prefix is not ("xml" or "xmlns" or "xsi" or "xs" or "jmafast");
}
