using BenchmarkDotNet.Attributes;
using JmaFast.Broadcast;

namespace JmaFast.Benchmarks;

/// <summary>From a telegram's bytes to its whole <see cref="AlertRecord"/>.</summary>
public class BytesToRecord
{
    private readonly XmlReaderRecords _peer = new();
    private byte[] _bytes = [];

    public static IEnumerable<string> Names => BenchmarkSet.AlertNames;

    [ParamsSource(nameof(Names))]
    public string Telegram { get; set; } = "";

    [GlobalSetup(Target = nameof(JmaFast))]
    public void SetUpJmaFast()
    {
        _bytes = BenchmarkSet.Read(Telegram);
        Checks.Settle(() => JmaFast());
    }

    [GlobalSetup(Target = nameof(XmlReader))]
    public void SetUpXmlReader()
    {
        _bytes = BenchmarkSet.Read(Telegram);
        Checks.Settle(() => XmlReader());
    }

    internal static void CheckValues()
    {
        foreach (byte[] bytes in Names.Select(BenchmarkSet.Read))
        {
            (AlertRecord ours, AlertRecord peers) = (AlertRecord.Parse(bytes), new XmlReaderRecords().Read(bytes));
            if (ours != peers)
            {
                throw new InvalidOperationException($"The two sides make different records:\n{ours.ToJson()}\n{peers.ToJson()}");
            }
        }
    }

    [Benchmark]
    public AlertRecord JmaFast() => AlertRecord.Parse(_bytes);

    [Benchmark(Baseline = true)]
    public AlertRecord XmlReader() => _peer.Read(_bytes);
}
