using System.Buffers;
using System.Text.Json;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>The sides that parse a telegram and then do something with all of it.</summary>
internal static class Readings
{
    /// <summary>Reads every value as its type, and also asks for every member that is absent.</summary>
    public static Side TypedValues { get; } = Side.OfOne(Side.Ours, bytes =>
    {
        (TelegramParser parser, ValueSink sink) = (new(), new());
        return () => ViewWalker.Walk(parser.Parse(bytes), sink);
    });

    public static Side TypedValuesByXmlReader { get; } = Side.OfOne("XmlReader", bytes =>
    {
        (XmlReaderWalker walker, ValueSink sink) = (new(), new());
        return () => walker.Walk(bytes, sink);
    });

    public static Side PipeToAlert { get; } = Side.OfOne(Side.Ours, bytes => Send(bytes, AlertPipe.WithJmaFast(new ValueSink())));

    public static Side PipeToAlertByXmlReader { get; } =
        Side.OfOne("XmlReader", bytes => Send(bytes, AlertPipe.WithXmlReader(new ValueSink())));

    public static Side Json { get; } = Side.OfOne(Side.Ours, bytes =>
    {
        (TelegramParser parser, ArrayBufferWriter<byte> output) = (new(), new());
        var writer = new Utf8JsonWriter(output, TelegramJson.WriterOptions);
        return () =>
        {
            output.ResetWrittenCount();
            writer.Reset();
            parser.Parse(bytes).WriteJson(writer);
            writer.Flush();
        };
    });

    public static Side Validation { get; } = Side.OfOne(Side.Ours, bytes =>
    {
        var parser = new TelegramParser();
        return () => parser.Parse(bytes).Validate();
    });

    /// <summary>
    /// Checks that each pair of sides reads the same values. It has its own process, so that the JIT's profile in a
    /// timed one sees only the sink that is timed.
    /// </summary>
    public static int CheckValues()
    {
        using var parser = new TelegramParser();
        foreach (byte[] bytes in BenchmarkSet.Names.Select(BenchmarkSet.Read))
        {
            Checks.SameValues(log => new XmlReaderWalker().Walk(bytes, log), log => ViewWalker.Walk(parser.Parse(bytes), log));
        }

        foreach (byte[] bytes in BenchmarkSet.AlertNames.Select(BenchmarkSet.Read))
        {
            Checks.SameValues(log => AlertPipe.WithXmlReader(log).Send(bytes), log => AlertPipe.WithJmaFast(log).Send(bytes));
        }

        return 0;
    }

    private static Action Send(byte[] bytes, AlertPipe pipe) => () => pipe.Send(bytes);
}
