using System.Xml.Linq;
using JmaFast.Tests.Parsing;

namespace JmaFast.Testing.Tests;

/// <summary>Runs properties on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static Gen<TestTelegram> AnySeriesTelegram { get; } =
        Gen.OneOf(TelegramGen.EewSeries(), TelegramGen.EarthquakeSeries(), TelegramGen.TsunamiSeries()).SelectMany(series => Gen.OneOf(series));

    public static Gen<TestTelegram> AnyTelegram { get; } = Gen.Frequency(
        (6, TelegramGen.Valid()),
        (1, TelegramGen.Valid(BodyKind.Unknown)),
        (1, AnySeriesTelegram),
        (1, Gen.OneOf(Repository.Samples.Select(path => new TestTelegram(File.ReadAllBytes(path))).ToArray())));

    public static Gen<TestTelegram> Respelled(this Gen<TestTelegram> telegrams) => telegrams.SelectMany(each => TelegramGen.Respelling(each.Bytes));

    public static Gen<TestTelegram> Departed(this Gen<TestTelegram> telegrams) => telegrams.SelectMany(each => TelegramGen.Departure(each.Bytes));

    public static Gen<TestTelegram> Damaged(this Gen<TestTelegram> telegrams) => telegrams.SelectMany(each => TelegramGen.Damage(each.Bytes));

    public static IEnumerable<T> Draw<T>(this Gen<T> gen, int count) => Enumerable.Range(0, count).Select(at => gen.Generate(StreamOf(at), null, out _));

    /// <summary>Checks fixed cases, and has CsCheck shrink the first that fails. With <c>CsCheck_Time</c> set, it goes on to new cases for that many seconds.</summary>
    public static void Holds<T>(this Gen<T> gen, int count, Action<T> property)
    {
        for (int at = 0; at < count; at++)
        {
            if (Record.Exception(() => property(gen.Generate(StreamOf(at), null, out _))) is { } failure)
            {
                gen.Sample(property, seed: StreamOf(at).ToString(), iter: 5000, threads: 1);
                throw failure;
            }
        }

        if (Check.Time > 0)
        {
            gen.Sample(property, threads: 1);
        }
    }

    public static XElement Load(this TestTelegram telegram) => XmlOracle.Load(telegram.Bytes);

    public static IEnumerable<XElement> All(this XElement root, string name) => root.Descendants().Where(each => each.Name.LocalName == name);

    public static string Field(this XElement root, string name) => root.All(name).First().Value;

    private static PCG StreamOf(int at) => new(1, (ulong)(at + 1) * 0x9E3779B97F4A7C15);
}
