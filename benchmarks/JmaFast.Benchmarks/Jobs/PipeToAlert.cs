using BenchmarkDotNet.Attributes;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>From writing a telegram into a pipe to having read its alert.</summary>
public class PipeToAlert
{
    private AlertPipe _pipe = null!;
    private byte[] _bytes = [];

    public static IEnumerable<string> Names => BenchmarkSet.AlertNames;

    [ParamsSource(nameof(Names))]
    public string Telegram { get; set; } = "";

    [GlobalSetup(Target = nameof(JmaFast))]
    public void SetUpJmaFast() => SetUp(AlertPipe.WithJmaFast(new ValueSink()));

    [GlobalSetup(Target = nameof(XmlReader))]
    public void SetUpXmlReader() => SetUp(AlertPipe.WithXmlReader(new ValueSink()));

    [Benchmark]
    public void JmaFast() => _pipe.Send(_bytes);

    [Benchmark(Baseline = true)]
    public void XmlReader() => _pipe.Send(_bytes);

    internal static void CheckValues()
    {
        foreach (byte[] bytes in Names.Select(BenchmarkSet.Read))
        {
            Checks.SameValues(log => AlertPipe.WithXmlReader(log).Send(bytes), log => AlertPipe.WithJmaFast(log).Send(bytes));
        }
    }

    private void SetUp(AlertPipe pipe)
    {
        (_pipe, _bytes) = (pipe, BenchmarkSet.Read(Telegram));
        Checks.Settle(() => _pipe.Send(_bytes));
    }
}
