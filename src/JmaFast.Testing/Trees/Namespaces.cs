namespace JmaFast.Testing;

/// <summary>The namespaces that generated telegrams use.</summary>
internal static class Namespaces
{
    public const string Xml = "http://www.w3.org/XML/1998/namespace";
    public const string Xsi = "http://www.w3.org/2001/XMLSchema-instance";
    public const string Foreign = "urn:example:foreign";

    public static string Report { get; } = UriOf("jmx");

    public static string Head { get; } = UriOf("jmx_ib");

    public static string Elements { get; } = UriOf("jmx_eb");

    public static string Additions { get; } = UriOf("jmx_add");

    /// <summary>The prefix that JMA writes for a namespace; null when it has none.</summary>
    public static string? PrefixOf(string uri) =>
        uri == Xsi ? "xsi" : Array.Find(GeneratedSchema.Instance.Namespaces, each => each.Uri == uri)?.Prefix;

    private static string UriOf(string prefix) => GeneratedSchema.Instance.Namespaces.Single(each => each.Prefix == prefix).Uri;
}
