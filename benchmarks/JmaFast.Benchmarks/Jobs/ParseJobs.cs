using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using BenchmarkDotNet.Attributes;

namespace JmaFast.Benchmarks;

/// <summary>Parsing from bytes in memory: the two sides that every parse job has.</summary>
public abstract class ParseJob : IDisposable
{
    private readonly TelegramParser _parser = new();

    [ParamsSource(nameof(Names))]
    public string Telegram { get; set; } = "";

    public virtual IEnumerable<string> Names => BenchmarkSet.Names;

    protected byte[][] Inputs { get; private set; } = [];

    [GlobalSetup(Target = nameof(JmaFast))]
    public void SetUpJmaFast() => SetUp(bytes => Checks.CountElements(_parser.Parse(bytes).AsElement()), JmaFast);

    [GlobalSetup(Target = nameof(XmlReader))]
    public void SetUpXmlReader() => SetUp(null, XmlReader);

    [Benchmark]
    public void JmaFast()
    {
        foreach (byte[] bytes in Inputs)
        {
            _parser.Parse(bytes);
        }
    }

    [Benchmark(Baseline = true)]
    public void XmlReader()
    {
        foreach (byte[] bytes in Inputs)
        {
            using var reader = System.Xml.XmlReader.Create(new MemoryStream(bytes));
            while (reader.Read())
            {
            }
        }
    }

    public void Dispose()
    {
        _parser.Dispose();
        GC.SuppressFinalize(this);
    }

    protected virtual byte[][] ReadInputs() => [BenchmarkSet.Read(Telegram)];

    protected void SetUp(Func<byte[], int>? countElements, Action work)
    {
        Inputs = ReadInputs();
        if (countElements is not null)
        {
            Array.ForEach(Inputs, bytes => Checks.SameElementCount(bytes, countElements(bytes)));
        }

        Checks.Settle(work);
    }
}

/// <summary>A parse job with the two native yardsticks as well.</summary>
public abstract class NativeParseJob : ParseJob
{
    private Pugixml? _pugixml;

    [GlobalSetup(Target = nameof(Pugixml))]
    public void SetUpPugixml() => SetUp((_pugixml = new Pugixml()).CountElements, Pugixml);

    [GlobalSetup(Target = nameof(Utf8IsValid))]
    public void SetUpUtf8() => SetUp(null, Utf8IsValid);

    [Benchmark]
    public void Pugixml()
    {
        foreach (byte[] bytes in Inputs)
        {
            _pugixml!.Parse(bytes);
        }
    }

    [Benchmark]
    public void Utf8IsValid()
    {
        foreach (byte[] bytes in Inputs)
        {
            if (!Utf8.IsValid(bytes))
            {
                throw new InvalidDataException("The telegram is not UTF-8.");
            }
        }
    }
}

public class Parse : NativeParseJob
{
    private XmlSerializer? _serializer;

    [GlobalSetup(Target = nameof(XDocument))]
    public void SetUpXDocument() => SetUp(_ => XDocument().Descendants().Count(), () => XDocument());

    [GlobalSetup(Target = nameof(XmlSerializer))]
    public void SetUpXmlSerializer()
    {
        _serializer = SerializerModel.CreateSerializer();
        SetUp(_ => SerializerModel.CountElements(XmlSerializer()), () => XmlSerializer());
    }

    [Benchmark]
    public XDocument XDocument() => System.Xml.Linq.XDocument.Load(new MemoryStream(Inputs[0]));

    [Benchmark]
    public object? XmlSerializer()
    {
        using var reader = System.Xml.XmlReader.Create(new MemoryStream(Inputs[0]), new XmlReaderSettings { IgnoreWhitespace = true });
        return _serializer!.Deserialize(reader);
    }
}

/// <summary>Both sides run in a process whose runtime may use no vector wider than 128 bits.</summary>
public class Parse128 : ParseJob
{
    protected override byte[][] ReadInputs() =>
        System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated ? throw new InvalidOperationException("Wider vectors are still on.") : base.ReadInputs();
}

/// <summary>Every telegram in shuffled order, so that neither the branch predictor nor the caches can learn one file.</summary>
public class Corpus : NativeParseJob
{
    public override IEnumerable<string> Names => ["All, shuffled"];

    protected override byte[][] ReadInputs() => BenchmarkSet.ReadCorpus();
}
