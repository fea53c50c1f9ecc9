using System.Text.Unicode;

namespace JmaFast.Benchmarks;

/// <summary>The sides that parse bytes in memory.</summary>
internal static class Parsers
{
    public static Side JmaFast { get; } = new(Side.Ours, telegrams =>
    {
        var parser = new TelegramParser();
        return Checked(telegrams, bytes => Checks.CountElements(parser.Parse(bytes).AsElement()), bytes => parser.Parse(bytes));
    });

    public static Side XmlReader { get; } = new("XmlReader", telegrams => Each(telegrams, bytes =>
    {
        using var reader = System.Xml.XmlReader.Create(new MemoryStream(bytes));
        while (reader.Read())
        {
        }
    }));

    public static Side Utf8IsValid { get; } = new("Utf8.IsValid", telegrams => Each(telegrams, bytes =>
    {
        if (!Utf8.IsValid(bytes))
        {
            throw new InvalidDataException("The telegram is not UTF-8.");
        }
    }));

    /// <summary>Those of the parsers in other languages that can be built here.</summary>
    public static Side[] Native { get; } = [.. NativePeer.All.SelectMany(peer => peer.Sides)];

    public static Side XDocument { get; } =
        new("XDocument", telegrams => Checked(telegrams, bytes => Load(bytes).Descendants().Count(), bytes => Load(bytes)));

    public static Side XmlSerializer { get; } = new("XmlSerializer", telegrams =>
    {
        var serializer = SerializerModel.CreateSerializer();
        return Checked(telegrams, bytes => SerializerModel.CountElements(Read(bytes)), bytes => Read(bytes));

        object? Read(byte[] bytes)
        {
            using var reader = System.Xml.XmlReader.Create(new MemoryStream(bytes), new() { IgnoreWhitespace = true });
            return serializer.Deserialize(reader);
        }
    });

    /// <summary>
    /// The call that parses every telegram, once the parser has been seen to find as many elements as XmlReader.
    /// </summary>
    public static Action Checked(byte[][] telegrams, Func<byte[], int> countElements, Action<byte[]> parse)
    {
        Array.ForEach(telegrams, bytes => Checks.SameElementCount(bytes, countElements(bytes)));
        return Each(telegrams, parse);
    }

    private static Action Each(byte[][] telegrams, Action<byte[]> parse) => () =>
    {
        foreach (byte[] bytes in telegrams)
        {
            parse(bytes);
        }
    };

    private static System.Xml.Linq.XDocument Load(byte[] bytes) => System.Xml.Linq.XDocument.Load(new MemoryStream(bytes));
}
