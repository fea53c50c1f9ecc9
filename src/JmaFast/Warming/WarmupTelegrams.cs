namespace JmaFast.Warming;

/// <summary>
/// The sample drills, marked for a warm-up. The mark is in the bytes, so it survives a copy, a queue or a socket.
/// </summary>
internal static class WarmupTelegrams
{
    // The early warnings come last, so that theirs is the code left in the caches.
    private static readonly string[] Samples =
        ["volcano-warning.xml", "weather-warning.xml", "earthquake.xml", "tsunami-warning.xml", "eew.xml", "eew-forecast.xml"];

    /// <summary>The mark: their Control/PublishingOffice.</summary>
    public static ReadOnlySpan<byte> Office => "JmaFast warm-up"u8;

    public static byte[][] Load() => Array.ConvertAll(Samples, Load);

    private static byte[] Load(string name)
    {
        using Stream stream = typeof(WarmupTelegrams).Assembly.GetManifestResourceStream(name)!;
        Span<byte> sample = new byte[stream.Length];
        stream.ReadExactly(sample);
        ReadOnlySpan<byte> startTag = "<PublishingOffice>"u8;
        return
        [
            .. sample[..sample.IndexOf(startTag)],
            .. startTag,
            .. Office,
            .. sample[sample.IndexOf("</PublishingOffice>"u8)..],
        ];
    }
}
