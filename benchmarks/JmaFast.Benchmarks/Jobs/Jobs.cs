using System.Runtime.Intrinsics;

namespace JmaFast.Benchmarks;

/// <summary>Every comparison of JmaFast with its peers.</summary>
internal static class Jobs
{
    private static readonly Input[] Set = Input.Of(BenchmarkSet.Names);
    private static readonly Input[] Alerts = Input.Of(BenchmarkSet.AlertNames);

    public static Job[] All { get; } =
    [
        new("WholeJob", Alerts, WholeJob.JmaFast, Parsers.XmlReader),
        new(
            "Parse",
            Set,
            [
                Parsers.JmaFast, Parsers.Utf8IsValid, .. Parsers.Native, Parsers.XmlReader, Parsers.XDocument,
                Parsers.XmlSerializer,
            ]),
        new("Parse128", Set, Parsers.JmaFast with { Prepare = WithNarrowVectors }, Parsers.XmlReader),
        new(
            "Spellings",
            Spellings.Of("Tsunami warning"),
            Parsers.JmaFast,
            Parsers.XmlReader,
            Spellings.Plain("Tsunami warning")) { HasMean = false },
        new("Corpus", [new("All, shuffled", BenchmarkSet.ReadCorpus)],
        [
            Parsers.JmaFast,
            Parsers.Utf8IsValid,
            .. Parsers.Native,
            Parsers.XmlReader,
        ]) { HasMean = false },
        new("TypedValues", Set, Readings.TypedValues, Readings.TypedValuesByXmlReader),
        new("PipeToAlert", Alerts, Readings.PipeToAlert, Readings.PipeToAlertByXmlReader),
        new("Verdict", Set, Verdicts.OnNextReport, Parsers.JmaFast with { Name = "Parse" }),
        new("VerdictOnCopy", Set, Verdicts.OnCopy, Parsers.JmaFast with { Name = "Parse" }),
        new("Json", Set, Readings.Json, Parsers.XmlReader),
        new("Validate", Set, Readings.Validation, Parsers.XmlReader),
        new("Write", Set, Writers.JmaFast, Writers.XmlWriter, Writers.KeptXmlWriter),
    ];

    private static Action WithNarrowVectors(byte[][] telegrams) => Vector256.IsHardwareAccelerated
        ? throw new InvalidOperationException("Wider vectors are still on. Set DOTNET_EnableAVX=0 and DOTNET_EnableAVX2=0.")
        : Parsers.JmaFast.Prepare(telegrams);
}
