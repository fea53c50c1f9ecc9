using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml.Linq;
using JmaFast.Sources;
using JmaFast.TestSupport;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>From the bytes of a DMDATA message, with a gzip body in base64, to the values of its alert.</summary>
internal static class DmdataReport
{
    public static int Run()
    {
        using var reader = new PayloadReader(new());
        var sink = new ValueSink();
        var jobs = BenchmarkSet.AlertNames.Select(name => (Name: name, Json: MessageOf(BenchmarkSet.Read(name)))).ToList();
        jobs.ForEach(job => Checks.SameValues(log => ReadAsPeer(job.Json, log), log => Read(job.Json, reader, log)));
        Checks.Settle(() => jobs.ForEach(job =>
        {
            Read(job.Json, reader, sink);
            ReadAsPeer(job.Json, sink);
        }));

        Console.WriteLine(
            "| DMDATA message to alert | JmaFast, µs | Framework | JmaFast allocates | Framework allocates |\n| --- | --: | --: "
            + "| --: | --: |");
        var ratios = new List<double>();
        foreach ((string name, byte[] json) in jobs)
        {
            var turns = new Turns(201, () => Read(json, reader, sink), () => ReadAsPeer(json, sink));
            ratios.Add(turns.Ratio(1, 0));
            (double ours, double peers) = (turns.Bytes(0), turns.Bytes(1));
            Console.WriteLine(
                Invariant($"| {name} | {turns.Microseconds(0):N2} | {ratios[^1]:F2}× | {ours:N0} B | {peers:N0} B |"));
        }

        Console.WriteLine(Invariant($"| **Geometric mean** |  | **{Math.Exp(ratios.Average(Math.Log)):F2}×** |  |  |"));
        return 0;
    }

    private static byte[] MessageOf(byte[] telegram) => Wire.Bytes(
        new DmdataItem(new string('a', 96), "eew.forecast", "VXSE45") { Content = telegram }
            .ToMessage()
            .ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));

    // These are the client's own steps, without the queue between its two threads.
    private static void Read(byte[] json, PayloadReader reader, IValueSink sink)
    {
        DmdataMessage message = DmdataMessage.Of(Envelope.Read(json), "", default)!;
        message.Open(reader);
        message.TryGetReport(out Report report, out _);
        sink.AddText(message.Id);
        sink.Add(message.HasTestFlag);
        ViewAlerts.Read(report, sink);
        message.Close();
        message.Discard();
    }

    private static void ReadAsPeer(byte[] json, IValueSink sink)
    {
        using var message = JsonDocument.Parse(json);
        JsonElement root = message.RootElement;
        sink.AddText(root.GetProperty("id").GetString()!);
        sink.Add(root.GetProperty("head").GetProperty("test").GetBoolean());
        using var xml = new GZipStream(
            new MemoryStream(Convert.FromBase64String(root.GetProperty("body").GetString()!)), CompressionMode.Decompress);
        XDocumentAlerts.Read(XDocument.Load(xml), sink);
    }
}
