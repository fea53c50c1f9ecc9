using JmaFast.CompilerServices;

namespace JmaFast.Testing.Tests;

public sealed class ValidTelegramTests
{
    [Fact]
    public void The_generator_reaches_every_type_and_member()
    {
        Schema schema = GeneratedSchema.Instance;
        SchemaType[] types =
            [.. Enumerable.Range(Schema.FirstTableType, schema.TypeCount - Schema.FirstTableType).Select(schema.TypeOf)];
        HashSet<SchemaType> typesLeft = [.. types];
        HashSet<SchemaMember> membersLeft = [.. types.SelectMany(type => type.Members)];
        Assert.True(typesLeft.Count > 270 && membersLeft.Count > 1340);

        using var parser = new TelegramParser();
        foreach (TestTelegram telegram in TelegramGen.Valid()
            .Draw(10_000)
            .TakeWhile(_ => typesLeft.Count + membersLeft.Count > 0))
        {
            Visit(parser.Parse(telegram.Bytes).AsElement(), schema.Roots[0].Type);
        }

        Assert.Empty(typesLeft.Select(type => type.Name));
        Assert.Empty(membersLeft.Select(member => $"{schema.TypeOf(schema.MemberEntries[member.Id].Owner).Name}/{member.Name}"));

        // By name, because the parser gives no types to the shared elements inside an extension.
        void Visit(TelegramElement element, SchemaType? type)
        {
            typesLeft.Remove(type!);
            foreach (TelegramAttribute attribute in element.Attributes)
            {
                string name = attribute.Name;
                membersLeft.Remove(type?.Members.FirstOrDefault(each => each.Kind == MemberKind.Attribute && each.Name == name)!);
            }

            foreach (TelegramElement child in element.Children)
            {
                (string name, string uri) = (child.Name.ToString(), child.Namespace.ToString());
                SchemaMember? member = (type?.Members ?? schema.GlobalElements).FirstOrDefault(
                    each => each.Kind == MemberKind.Element && each.Name == name && each.Namespace.Uri == uri);
                membersLeft.Remove(member!);
                membersLeft.Remove(
                    type?.Members.FirstOrDefault(each =>
                        each.Kind == MemberKind.Wildcard && (member is null || member.Wildcard == each.Id))!);
                Visit(child, member?.Type);
            }
        }
    }

    [Fact]
    public void A_valid_telegram_is_warned_only_of_new_values_in_open_lists()
    {
        using var parser = new TelegramParser();
        TelegramGen.Valid()
            .Holds(
                1000,
                telegram => Assert.All(parser.Parse(telegram.Bytes).Validate(), finding =>
                    Assert.EndsWith("the list is open.", finding.Message)));
    }

    [Theory]
    [InlineData(BodyKind.Meteorology, Status.Normal)]
    [InlineData(BodyKind.Seismology, Status.Drill)]
    [InlineData(BodyKind.Volcanology, Status.Unknown)]
    [InlineData(BodyKind.Unknown, Status.Test)]
    public void A_telegram_has_the_body_and_status_asked_for(BodyKind body, Status status) =>
        TelegramGen.Valid(body, status).Holds(30, telegram =>
        {
            using var parser = new TelegramParser();
            Report report = parser.Parse(telegram.Bytes);
            Assert.Equal((body, status, false), (report.Body.Kind, report.Control.Status, report.Validate().HasErrors));
        });

    [Fact]
    public void Telegrams_are_marked_as_tests_unless_asked_otherwise() =>
        Gen.OneOf(TelegramGen.Valid(), Seeded.AnySeriesTelegram)
            .Holds(100, telegram => Assert.Equal("試験", telegram.Load().Field("Status")));

    [Fact]
    public void No_valid_telegram_lacks_a_body() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => TelegramGen.Valid(BodyKind.None));

    [Fact]
    public void A_seed_repeats_its_telegram()
    {
        Gen<TestTelegram> gen = Seeded.AnyTelegram.Departed().Respelled().Damaged();
        Assert.Equal(gen.Draw(30).Select(each => each.Bytes), gen.Draw(30).Select(each => each.Bytes));
    }

    [Fact]
    public void A_failure_shrinks_to_a_small_telegram()
    {
        Gen<TestTelegram> gen = TelegramGen.Valid(BodyKind.Seismology);
        var failures = new List<TestTelegram>();
        string seed = Enumerable.Range(1, 1000)
            .Select(at => new PCG(1, (ulong)at << 40).ToString())
            .First(each => gen.Generate(PCG.Parse(each), null, out _).Bytes.Length > 12_000);

        CsCheckException failure = Assert.Throws<CsCheckException>(() => gen.Sample(
            telegram =>
            {
                bool fails = telegram.Bytes.AsSpan().IndexOf("<Hypocenter>"u8) >= 0;
                failures.AddRange(fails ? [telegram] : []);
                return !fails;
            },
            seed: seed,
            iter: 10_000,
            threads: 1));

        // Control and Head need 17 elements, and the way down to a hypocentre's required children about 10 more.
        Assert.InRange(failures[0].Load().Descendants().Count(), 150, int.MaxValue);
        Assert.InRange(failures[^1].Load().Descendants().Count(), 1, 30);
        Assert.Contains("<Hypocenter>", failure.Message);
    }
}
