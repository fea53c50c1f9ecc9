using System.Text;
using Microsoft.CodeAnalysis;

namespace JmaFast.Generators.Tests;

public class GrammarTests
{
    internal const string Root = "(element);Doc;;type.doc;1\ntype.doc\n";

    [Fact]
    public void A_member_that_may_repeat_is_a_list_and_any_other_is_single() => Assert.Equal(
        "1|null|2|0|2|7|1",
        Project(";One;;xs:int;1\n;Maybe;;xs:int;?\n;Some;;xs:int;+\n;Any;;xs:string;*\n;Few;;xs:int;2, 3\n;Many;;xs:string;1,*")
            .Read(
                Doc("<One>1</One><Some>2</Some><Some>3</Some><Few>7</Few><Few>8</Few><Many>x</Many>"),
                "doc.One, doc.Maybe, doc.Some.Count, doc.Any.Count, doc.Few.Count, doc.Few.FirstOrDefault(), doc.Many.Count"));

    [Fact]
    public void Occurrences_sizes_and_values_reach_the_metadata()
    {
        string code = Project(
            ";Few;;xs:string;2,3(nil);;;12;yes\n;;;*;;\"甲\"\n;;;*;;RE\"C[A-Z]\"\n;Open;;xs:string;?\n;;;*;;\"乙\"\n;;;*;;*\n"
            + ";Code;;xs:string;+;code.Area").Code;
        Assert.Contains(
            """2, 3) { IsNillable = true, Value = new(global::JmaFast.CompilerServices.ValueKind.Text, "xs:string") """
                + """{ Size = 12, IsClosed = true, IsEnforced = true, Values = ["甲"], Patterns = ["C[A-Z]"] } }""",
            code,
            StringComparison.Ordinal);
        Assert.Contains(
            """0, 1) { Value = new(global::JmaFast.CompilerServices.ValueKind.Text, "xs:string") { Values = ["乙"] } }""",
            code,
            StringComparison.Ordinal);
        Assert.Contains(
            """1, int.MaxValue) { Value = new(global::JmaFast.CompilerServices.ValueKind.Text, "xs:string") }""",
            code,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("xs:token", " 能登 ", "doc.V.ToString()", "能登")]
    [InlineData("xs:float", "-1.5", "doc.V", "-1.5")]
    [InlineData("jmx_eb:nullablefloat", "", "doc.V", "null")]
    [InlineData("jmx_eb:nullableinteger", "12", "doc.V + 1", "13")]
    [InlineData("xs:boolean", "1", "doc.V", "True")]
    [InlineData("xs:dateTime", "2027-09-01T10:00:05+09:00", "doc.V?.UtcDateTime", "09/01/2027 01:00:05")]
    [InlineData("xs:duration", "PT3H", "doc.V is IsoDuration", "True")]
    [InlineData("xs:list(xs:string)", "甲 乙 丙", "doc.V.Count", "3")]
    [InlineData("jmafast:widefloat", "－１．５", "doc.V", "-1.5")]
    [InlineData("jmafast:loosedatetime", "2027-09-01T10:30+09:00", "doc.V?.UtcDateTime", "09/01/2027 01:30:00")]
    [InlineData("jmafast:loosedatetime", "2027-09-01T10:30:07Z", "doc.V?.UtcDateTime", "09/01/2027 10:30:07")]
    [InlineData("jmafast:loosedatetime", "2027-09-01T10:30", "doc.V", "null")]
    public void A_base_type_decides_how_a_value_is_read(string baseType, string text, string expression, string expected) =>
        Assert.Equal(expected, Project($";V;;{baseType};1").Read(Doc($"<V>{text}</V>"), expression));

    [Fact]
    public void A_nil_element_has_no_value() => Assert.Equal(
        "null",
        Project(";V;;xs:int;1(nil)")
            .Read(Doc("<V xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true'>4</V>"), "doc.V"));

    [Fact]
    public void A_type_with_simple_content_has_a_value_and_attributes() => Assert.Equal(
        "2.5|m|null",
        Project(";Height;;type.height;1\ntype.height;;;xs:float\n;;unit;xs:string;1\n;;rank;xs:int;?").Read(
            Doc("<Height unit='m'>2.5</Height>"), "doc.Height.Value, doc.Height.Unit.ToString(), doc.Height.Rank"));

    [Fact]
    public void A_type_may_hold_a_value_or_children_of_its_own_type() => Assert.Equal(
        "null|5",
        Project(";Part;;type.piece;1\ntype.piece;;;xs:int\n;Part;;type.piece;?").Read(
            Doc("<Part><Part>5</Part></Part>"), "doc.Part.Value, doc.Part.Part.Value"));

    [Fact]
    public void Either_spelling_reads_as_one_member() =>
        Assert.Equal("2", Project(";ID|Id;;xs:int;*").Read(Doc("<ID>1</ID><Id>2</Id><id>3</id>"), "doc.ID.Count"));

    [Theory]
    [InlineData("urn:t")]
    [InlineData("urn:t/")]
    [InlineData("")]
    public void A_table_reads_each_of_its_uris(string uri) =>
        Assert.Equal(
            "1",
            new UserProject(TableText.Of(Root + ";V;;xs:int;1", uri: "urn:t;urn:t/;optional"))
                .Read($"<Doc xmlns='{uri}'><V>1</V></Doc>", "doc.V"));

    [Fact]
    public void A_named_value_set_is_an_enum_with_Unknown_and_its_text() => Assert.Equal(
        "Rising|Unknown|横ばい|True",
        Project(";Now;;xs:string;1;;Trend\n;;;*;;\"上昇\";Rising\n;;next;xs:string;1;;Trend\n;;;*;;\"上昇\";Rising").Read(
            "<Doc xmlns='urn:t' next='横ばい'><Now>上昇</Now></Doc>",
            "doc.Now, doc.Next, doc.NextText.ToString(), doc.Now == Trend.Rising"));

    [Fact]
    public void Values_whose_texts_make_one_name_get_a_member_each() => Assert.Equal(
        "_5Value", Project(";V;;xs:string;1;;Level\n;;;*;;\"5-\"\n;;;*;;\"5+\"").Read(Doc("<V>5+</V>"), "doc.V"));

    [Fact]
    public void A_prefixed_child_is_in_the_other_tables_namespace() => Assert.Equal(
        "3|4",
        new UserProject(
            TableText.Of(Root + ";b:Depth;;b:type.depth;1\n;Own;;b:type.depth;1", "jmx"),
            TableText.Of("type.depth;;;xs:int\n(element);Depth;;type.depth;1", "b", "urn:b")).Read(
            Doc("<Depth>9</Depth><Depth xmlns='urn:b'>3</Depth><Own>4</Own>"), "doc.Depth.Value, ((User.B.Depth)doc.Own).Value"));

    [Fact]
    public void A_wildcard_has_the_global_elements_of_the_namespaces_that_it_lists() => Assert.Equal(
        "6|2",
        new UserProject(
            TableText.Of(Root + ";*;;(namespace);*\n;;;*;;\"urn:b\"", "jmx"),
            TableText.Of("(element);Extra;;xs:int;1", "b", "urn:b")).Read(
            Doc("<Extra xmlns='urn:b'>6</Extra><Other xmlns='urn:c'/>"),
            "doc.Extra.FirstOrDefault(), doc.AsElement().Children.Count"));

    [Theory]
    [InlineData("<Body xmlns='urn:b'><V>1</V></Body>", "B|False|1")]
    [InlineData("<Body xmlns='urn:z'><V>1</V></Body>", "Unknown|False|null")]
    [InlineData("", "None|False|null")]
    public void A_single_wildcard_over_like_named_elements_is_a_choice(string content, string expected)
    {
        const string Body = "(element);Body;;type.Body;1\ntype.Body\n;V;;xs:int;?";
        var project = new UserProject(
            TableText.Of(Root + ";*;;(namespace);1\n;;;*;;\"urn:a\"\n;;;*;;\"urn:b\"\n;;;*;;\"##other\"", "jmx"),
            TableText.Of(Body, "a", "urn:a"),
            TableText.Of(Body, "b", "urn:b"));
        Assert.Equal(expected, project.Read(Doc(content), "doc.Body.Kind, doc.Body.A.Exists, doc.Body.B.V"));
    }

    [Fact]
    public void The_meaning_and_description_become_documentation()
    {
        ISymbol member = Project(";V;;xs:int;1;;;;;深さ;Depth, if <700 & known.").Compilation
            .GetTypeByMetadataName("User.Doc")!
            .GetMembers("V")
            .Single();
        Assert.Contains(
            "<summary>Depth, if &lt;700 &amp; known. (深さ)</summary>",
            member.GetDocumentationCommentXml(),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_parser_reads_spans_and_sequences_and_refuses_another_root()
    {
        Func<byte[], string> run = UserProject.Load(Project(";V;;xs:int;1\n(element);Memo;;type.memo;1\ntype.memo").Build("""
            using var parser = new DocParser();
            using var other = new MemoParser(null);
            int? value = parser.Parse(new System.Buffers.ReadOnlySequence<byte>(xml)).V;
            return Show(value, other.TryParse(xml, out Memo memo, out TelegramError error), memo.Exists, error.Kind, error.Line);
            """));
        Assert.Equal("1|False|False|NotATelegram|2", run(Encoding.UTF8.GetBytes("\n" + Doc("<V>1</V>"))));
        Assert.Throws<TelegramFormatException>(() => run("<Doc xmlns='urn:t'>"u8.ToArray()));
    }

    internal static string Doc(string content) => $"<Doc xmlns='urn:t'>{content}</Doc>";

    private static UserProject Project(string rows)
    {
        var project = new UserProject(TableText.Of(Root + rows + "\n(end)"));
        Assert.Empty(project.Diagnostics);
        return project;
    }
}
