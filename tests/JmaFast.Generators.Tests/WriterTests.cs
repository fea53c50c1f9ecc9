using System.Xml.Linq;

namespace JmaFast.Generators.Tests;

public sealed class WriterTests
{
    private const string Rows = """
        (element);Doc;;type.Doc;1
        type.Doc
        ;;trend;xs:string;1;;Trend
        ;;;*;;"上昇";Rising
        ;Open;;xs:boolean;?
        ;Lasts;;xs:duration;1(nil)
        ;Gauge;;type.Gauge;*
        type.Gauge;;;xs:float
        ;;unit;xs:string;?
        (end)
        """;

    [Fact]
    public void A_users_own_table_gets_writers()
    {
        string xml = Run(new UserProject(TableText.Of(Rows)), """
            var doc = User.Writing.DocWriter.Start(writer).Trend(Trend.Rising).Open(true).Lasts(null);
            doc.Gauge().Unit("m").Value(1.5);
            doc.Gauge().Value(2);
            """);

        Assert.Equal(
            """<Doc xmlns="urn:t" trend="上昇"><Open>true</Open><Lasts xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true" />"""
                + """<Gauge unit="m">1.5</Gauge><Gauge>2</Gauge></Doc>""",
            XElement.Parse(xml).ToString(SaveOptions.DisableFormatting));
    }

    [Fact]
    public void An_addition_is_written_inside_a_built_in_telegram()
    {
        const string Addition =
            "(element);Lahar;;type.Lahar;1\ntype.Lahar\n;River;;xs:string;1\n;jmx_eb:Pressure;;jmx_eb:type.Pressure;?\n(end)";
        string xml = Run(new UserProject(TableText.Of(Addition, "jmx_add", TableText.AdditionUri)), """
            var now = DateTimeOffset.UnixEpoch;
            var report = JmaFast.Writing.ReportWriter.Start(writer);
            report.Control().Title("").DateTime(now).Status(Status.Test).EditorialOffice("").PublishingOffice("");
            report.Head().Title("").ReportDateTime(now).TargetDateTime(now).EventID("").InfoTypeText("発表").Serial("").InfoKind("")
                .InfoKindVersion("").Headline().Text("");
            User.Writing.AdditionsWriting.Additions(report.VolcanologyBody()).Lahar().River("架空川").Pressure().Type("気圧").Value(990);
            """);

        XElement lahar = XElement.Parse(xml).Descendants(XName.Get("Lahar", TableText.AdditionUri)).Single();
        Assert.Equal(
            [$"{{{TableText.AdditionUri}}}River 架空川", "{http://xml.kishou.go.jp/jmaxml1/elementBasis1/}Pressure 990"],
            lahar.Elements().Select(child => $"{child.Name} {child.Value}"));
    }

    [Fact]
    public void Writers_can_be_turned_off() =>
        Assert.DoesNotContain(
            "Writer", new UserProject(TableText.Of(Rows).With("JmaWriters", "false")).Code, StringComparison.Ordinal);

    private static string Run(UserProject project, string statements) => UserProject.Load(project.Build(
        $"using var writer = new TelegramWriter(); {statements} return System.Text.Encoding.UTF8.GetString(writer.Finish());"))(
            []);
}
