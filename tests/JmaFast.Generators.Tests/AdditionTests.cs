using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace JmaFast.Generators.Tests;

public class AdditionTests
{
    private const string Rows = """
        (element);Lahar;;type.Lahar;1
        (element);Notice;;xs:string;1
        type.Lahar
        ;;trend;xs:string;?;;Trend
        ;;;*;;"上昇";Rising
        ;Depth|depth;;xs:float;*
        ;Missing;;xs:int;?
        ;jmx_eb:Pressure;;jmx_eb:type.Pressure;*
        ;Zone;;jmx_eb:type.Circle;?
        (end)
        """;

    private const string Statements = """
        using var parser = new TelegramParser();
        long before = 0;
        (int Count, Trend Trend, double Depths, int? Missing, double? Pressure, bool Unit, double? Radius, bool Notice, bool Known) read = default;
        for (int pass = 0; pass < 2; pass++)
        {
            before = GC.GetAllocatedBytesForCurrentThread();
            Report report = parser.Parse(xml);
            Lahar lahar = report.Body.Volcanology.Additions.Lahar.FirstOrDefault();
            JmaFast.Elements.Pressure pressure = lahar.Pressure.FirstOrDefault();
            read = (report.Body.Volcanology.Additions.Lahar.Count, lahar.Trend, 0, lahar.Missing, pressure.Value, pressure.Unit == "hPa"u8,
                lahar.Zone.Axes.Axis.FirstOrDefault().Radius.FirstOrDefault().Value,
                report.Body.Volcanology.Additions.Notice.FirstOrDefault() == "追加"u8, lahar.AsElement().IsKnown);
            foreach (double? depth in lahar.Depth) { read.Depths += depth ?? 100; }
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        return Show(allocated, read);
        """;

    private static readonly byte[] Xml = Telegram("volcanology1", """
        <Notice>本来</Notice>
        <Lahar trend="別の名前空間"/>
        <a:Lahar a:trend="接頭辞つき" trend="上昇">
          <a:Depth>1.5</a:Depth><Depth>40</Depth><a:depth>2</a:depth>
          <e:Pressure type="気圧" unit="hPa">990</e:Pressure>
          <a:Zone type="警戒"><e:Axes><e:Axis><e:Radius type="半径" unit="km">4</e:Radius></e:Axis></e:Axes></a:Zone>
        </a:Lahar>
        <a:Notice>追加</a:Notice>
        <a:Lahar/>
        """);

    private static readonly Lazy<byte[]> Compiled = new(() => Project().Build(Statements));

    [Fact]
    public void Extension_elements_read_as_typed_values_without_allocating() =>
        Assert.Equal("0|(2, Rising, 3.5, , 990, True, 4, True, False)", UserProject.Load(Compiled.Value)(Xml));

    [Fact]
    public void The_same_binary_reads_them_on_a_later_runtime_that_has_them_and_other_ids() =>
        Assert.Equal("0|(2, Rising, 3.5, , 990, True, 4, True, True)", UserProject.Load(Compiled.Value, LaterRuntime())(Xml));

    [Fact]
    public void An_element_outside_any_wildcard_is_reached_through_the_untyped_element() => Assert.Equal(
        "追加|0",
        UserProject.Load(Project().Build("""
            using var parser = new TelegramParser();
            Report report = parser.Parse(xml);
            return Show(report.Body.Seismology.AsElement().Additions.Notice.FirstOrDefault().ToString(), report.Body.Volcanology.Additions.Notice.Count);
            """))(Telegram("seismology1", "<a:Notice>追加</a:Notice>")));

    [Fact]
    public void An_addition_expires_with_its_telegram()
    {
        Func<byte[], string> run = UserProject.Load(Project().Build("""
            using var parser = new TelegramParser();
            Lahar lahar = parser.Parse(xml).Body.Volcanology.Additions.Lahar.FirstOrDefault();
            parser.Parse(xml);
            return Show(lahar.Trend);
            """));
        Assert.Contains("expired", Assert.Throws<InvalidOperationException>(() => run(Xml)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_element_of_another_dictionary_is_refused()
    {
        var project = new UserProject(Table(), TableText.Of(GrammarTests.Root).With("JmaNamespace", "Other"));
        Func<byte[], string> run =
            UserProject.Load(project.Build("return Show(new Other.DocParser().Parse(xml).AsElement().Additions.Lahar.Count);"));
        Assert.Contains(
            "another dictionary",
            Assert.Throws<InvalidOperationException>(() => run("<Doc xmlns='urn:t'/>"u8.ToArray())).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("type.A\n;jmx_eb:Line;;jmx_eb:Line;1", "JMA012@4")]
    [InlineData("type.A\n;jmx_eb:DateTime;;jmx_eb:DateTime;1", "JMA012@4")]
    [InlineData("type.A\n;Place;;jmx_eb:type.Nowhere;1", "JMA004@4")]
    public void References_to_the_built_in_dictionary_are_checked(string rows, string reported)
    {
        var project = new UserProject(Table(rows));
        Assert.Equal(reported, project.Reported);
        project.AssertCompiles();
    }

    private static TableText Table(string rows = Rows) => TableText.Of(rows, "jmx_add", TableText.AdditionUri);

    private static UserProject Project()
    {
        var project = new UserProject(Table());
        Assert.Empty(project.Diagnostics);
        return project;
    }

    private static byte[] Telegram(string body, string content) => Encoding.UTF8.GetBytes($"""
        <Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:a="{TableText.AdditionUri}" xmlns:e="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
          <Control><Status>試験</Status></Control>
          <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/{body}/">{content}</Body>
        </Report>
        """);

    // The runtime's parser and views, built from its own sources with the rows in its dictionary. They shift every id after them.
    private static byte[] LaterRuntime()
    {
        IEnumerable<TableText> builtIn =
            TableText.InFolder(Repository.PathOf("dictionaries"), "jmx*.tsv")
                .Where(table => Path.GetFileName(table.Path) != "jmx_add.tsv");
        var later = new UserProject("JmaFast", [.. builtIn, Table().With("JmaWriters", "false")]);
        IEnumerable<string> sources = new[] { "Parsing", "Views" }
            .SelectMany(folder =>
                Directory.GetFiles(Repository.PathOf($"src/JmaFast/{folder}"), "*.cs", SearchOption.AllDirectories))
            .Concat(Directory.GetFiles(Repository.PathOf("src/JmaFast"), "*.cs"))
            .Concat(
                new[]
                {
                    "Coordinate",
                    "GeoPath",
                    "GeoPoint",
                    "Iso6709",
                    "TokyoDatum",
                }.Select(name => Repository.PathOf($"src/JmaFast/Values/{name}.cs")))
            .Select(File.ReadAllText)
            .Append(
                "global using System; global using System.Collections.Generic; global using System.IO; "
                    + "global using System.Linq; global using System.Threading;")
            .Append(
                "[assembly: "
                + $"System.Reflection.AssemblyVersion(\"{typeof(TelegramParser).Assembly.GetName().Version!.Major}.99\")]");
        return UserProject.Emit(CSharpCompilation.Create(
            "JmaFast",
            [
                .. later.Sources,
                .. sources.Select(source =>
                    CSharpSyntaxTree.ParseText(source, UserProject.Language.WithDocumentationMode(DocumentationMode.None))),
            ],
            UserProject.Framework,
            UserProject.Empty.Options
                .WithAllowUnsafe(true)
                .WithOptimizationLevel(OptimizationLevel.Release)
                .WithWarningLevel(0)));
    }
}
