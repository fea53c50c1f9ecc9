using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace JmaFast.Checks;

/// <summary>
/// The rules of docs/conformance.md for compression, encodings and the declaration, restated on the framework's strict decoders.
/// </summary>
internal static partial class ReferenceText
{
    private const string Space = @"[ \t\r\n]";
    private const string Is = $"{Space}*={Space}*";

    private static readonly Encoding Utf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);

    // UTF-32 comes first, because its little-endian forms start as those of UTF-16 do.
    private static readonly Encoding[] Wide =
    [
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    static ReferenceText() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [GeneratedRegex(
        $$"""\A{{Space}}*<\?xml{{Space}}+version{{Is}}(?<a>["'])1\.[0-9]+\k<a>"""
        + $$"""({{Space}}+encoding{{Is}}(?<b>["'])(?<name>[A-Za-z][A-Za-z0-9._-]*)\k<b>)?"""
        + $$"""({{Space}}+standalone{{Is}}(?<c>["'])(yes|no)\k<c>)?{{Space}}*\?>""")]
    private static partial Regex Declaration { get; }

    public static bool IsCompressed(ReadOnlySpan<byte> input) =>
        input.StartsWith<byte>([0x1F, 0x8B]) || input.StartsWith("PK\x03\x04"u8);

    /// <summary>The document with a space in place of its declaration, or null where its bytes must be refused.</summary>
    public static string? Decode(byte[] input)
    {
        try
        {
            byte[] bytes = IsCompressed(input) ? Expand(input) : input;
            Encoding? wide = Array.Find(Wide, encoding => Starts(bytes, encoding));
            bool marked = bytes.AsSpan().StartsWith((wide ?? Encoding.UTF8).Preamble);
            bytes = bytes[(marked ? (wide ?? Encoding.UTF8).Preamble.Length : 0)..];
            Match declaration = Declaration.Match((wide ?? Encoding.Latin1).GetString(bytes));
            Encoding declared = declaration.Groups["name"].Success && !marked
                ? Find(declaration.Groups["name"].Value)
                : wide ?? Utf8;
            bool contradicts = wide is not null
                ? wide.GetType() != declared.GetType()
                : declared is not UTF8Encoding && System.Text.Unicode.Utf8.IsValid(bytes) && !Ascii.IsValid(bytes);
            string text = (wide ?? declared).GetString(bytes);
            return contradicts || !text.StartsWith(declaration.Value, StringComparison.Ordinal)
                ? null
                : " " + text[declaration.Length..];
        }
        catch (Exception exception)
            when (exception is ArgumentException or NotSupportedException or InvalidDataException or InvalidOperationException
                or IOException)
        {
            return null;
        }
    }

    private static bool Starts(byte[] bytes, Encoding encoding) =>
        "\uFEFF< \t\r\n".Any(first => bytes.AsSpan().StartsWith(encoding.GetBytes([first])));

    private static Encoding Find(string name) => name.ToUpperInvariant() switch
    {
        "UTF8" => Utf8,
        "CP932" or "WINDOWS-31J" or "MS932" or "SJIS" => Find("shift_jis"),
        _ => Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback),
    };

    private static byte[] Expand(byte[] input)
    {
        using var source = new MemoryStream(input);
        using ZipArchive? zip = input[0] == 'P' ? new ZipArchive(source) : null;
        using Stream content = zip?.Entries
            .Single(entry => entry.Name.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
            .Open()
            ?? new GZipStream(source, CompressionMode.Decompress);
        using var output = new MemoryStream();
        content.CopyTo(output);
        return output.ToArray();
    }
}
