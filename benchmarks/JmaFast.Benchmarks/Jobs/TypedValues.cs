using BenchmarkDotNet.Attributes;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>Parsing, then reading every value as its type. JmaFast's side also asks for every member that is absent.</summary>
public class TypedValues : IDisposable
{
    private readonly TelegramParser _parser = new();
    private readonly XmlReaderWalker _peer = new();
    private readonly ValueSink _sink = new();
    private byte[] _bytes = [];

    public static IEnumerable<string> Names => BenchmarkSet.Names;

    [ParamsSource(nameof(Names))]
    public string Telegram { get; set; } = "";

    [GlobalSetup(Target = nameof(JmaFast))]
    public void SetUpJmaFast()
    {
        _bytes = BenchmarkSet.Read(Telegram);
        Checks.Settle(JmaFast);
    }

    [GlobalSetup(Target = nameof(XmlReader))]
    public void SetUpXmlReader()
    {
        _bytes = BenchmarkSet.Read(Telegram);
        Checks.Settle(XmlReader);
    }

    /// <summary>It runs in the host process, so that the JIT's profile in the timed ones sees only the sink that is timed.</summary>
    internal static void CheckValues()
    {
        using var job = new TypedValues();
        foreach (byte[] bytes in Names.Select(BenchmarkSet.Read))
        {
            Checks.SameValues(log => job._peer.Walk(bytes, log), log => ViewWalker.Walk(job._parser.Parse(bytes), log));
        }
    }

    [Benchmark]
    public void JmaFast() => ViewWalker.Walk(_parser.Parse(_bytes), _sink);

    [Benchmark(Baseline = true)]
    public void XmlReader() => _peer.Walk(_bytes, _sink);

    public void Dispose()
    {
        _parser.Dispose();
        GC.SuppressFinalize(this);
    }
}
