using System.Xml.Linq;
using JmaFast.Tests.Parsing;

namespace JmaFast.Testing.Tests;

/// <summary>The generators that the properties share, and XDocument's reading of what they give.</summary>
internal static class Seeded
{
    public static Gen<TestTelegram> AnySeriesTelegram { get; } =
        Gen.OneOf(TelegramGen.EewSeries(), TelegramGen.EarthquakeSeries(), TelegramGen.TsunamiSeries())
            .SelectMany(series => Gen.OneOf(series));

    public static Gen<TestTelegram> AnyTelegram { get; } = Gen.Frequency(
        (6, TelegramGen.Valid()),
        (1, TelegramGen.Valid(BodyKind.Unknown)),
        (1, AnySeriesTelegram),
        (1, Gen.OneOf(Repository.Samples.Select(path => new TestTelegram(File.ReadAllBytes(path))).ToArray())));

    public static Gen<TestTelegram> Respelled(this Gen<TestTelegram> telegrams) =>
        telegrams.SelectMany(each => TelegramGen.Respelling(each.Bytes));

    public static Gen<TestTelegram> Departed(this Gen<TestTelegram> telegrams) =>
        telegrams.SelectMany(each => TelegramGen.Departure(each.Bytes));

    public static Gen<TestTelegram> Damaged(this Gen<TestTelegram> telegrams) =>
        telegrams.SelectMany(each => TelegramGen.Damage(each.Bytes));

    public static XElement Load(this TestTelegram telegram) => XmlOracle.Load(telegram.Bytes);

    public static IEnumerable<XElement> All(this XElement root, string name) =>
        root.Descendants().Where(each => each.Name.LocalName == name);

    public static string Field(this XElement root, string name) => root.All(name).First().Value;
}
