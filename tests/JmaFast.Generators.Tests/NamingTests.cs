namespace JmaFast.Generators.Tests;

public class NamingTests
{
    // Keywords, and the names that generated code or every struct has.
    private static readonly string[] Awkward =
    [
        .. "class int global var value value__ _ _node _parser node view System JmaFast".Split(' '),
        .. "GeneratedSchema generated_schema Instance Member1 Type0 Children Readers".Split(' '),
        .. "Exists AsElement ToString Equals ReferenceEquals MemberwiseClone Finalize GetType".Split(' '),
        .. "Value Create Read Kind None Unknown Parse Dispose Text TextText".Split(' '),
        .. "Doc DocParser DocBody Body BodyKind Trend TrendValues Additions AdditionsView AdditionsExtensions".Split(' '),
        .. "get_Exists a-b a.b aB 震度 ß ǆ".Split(' '),
        new string('震', 400),
    ];

    [Fact]
    public void Awkward_names_compile_in_every_place_of_a_whole_set()
    {
        string[] prefixes =
            [.. Awkward.Where(name => name is not ("value__" or "_node" or "generated_schema" or "a.b" or "aB" or "Value"))];
        string choice = ";*;;;1\n" + string.Concat(prefixes.Select((_, i) => $";;;*;;\"urn:{i}\"\n"));
        var project = new UserProject(
        [
            TableText.Of(AwkwardRows() + "type.first\n" + choice + "type.second\n" + choice, "jmx"),
            .. prefixes.Select((prefix, i) => TableText.Of("(element);Body;;type.Body;1\ntype.Body", prefix, $"urn:{i}")),
        ]);
        Assert.Empty(project.Diagnostics);
        project.AssertCompiles();
    }

    [Fact]
    public void Awkward_names_compile_in_an_addition()
    {
        var project = new UserProject(TableText.Of(AwkwardRows(), "jmx_add", TableText.AdditionUri));
        Assert.Empty(project.Diagnostics);
        project.AssertCompiles();
    }

    [Fact]
    public void A_clash_renames_the_attribute_and_the_view_but_not_the_element() => Assert.Equal(
        "1|2|3",
        new UserProject(
            TableText.Of(
                GrammarTests.Root + ";Area;;type.area;1\ntype.area\n;;area;xs:int;1\n;Area;;xs:int;1\n;Exists;;xs:int;1"))
            .Read(
                GrammarTests.Doc("<Area area='2'><Area>1</Area><Exists>3</Exists></Area>"),
                "((AreaView)doc.Area).Area, doc.Area.AreaAttribute, doc.Area.ExistsElement"));

    [Fact]
    public void A_view_gives_way_to_the_namespace_of_another_set()
    {
        var project = new UserProject(TableText.Of("type.old"), TableText.Of("type.a", "a").With("JmaNamespace", "User.Old"));
        project.AssertCompiles();
        Assert.NotNull(project.Compilation.GetTypeByMetadataName("User.OldView"));
    }

    [Fact]
    public void Odd_characters_in_values_and_notes_stay_text()
    {
        const string Odd = "*/ \\ {0} ]]> </summary> & \u2028 \u0085 \u001B \uFFFF 😀";
        var project = new UserProject(
            TableText.Of(
                $"{GrammarTests.Root};V;;xs:string;1;;E;;;{Odd};{Odd}\n;;;*;;\"{Odd}\";{Odd};;;;{Odd}\n;;;*;;\"\\{{😀\";Face"));
        Assert.Empty(project.Diagnostics);
        Assert.Equal("Face", project.Read(GrammarTests.Doc("<V>\\{😀</V>"), "doc.V"));
    }

    private static string AwkwardRows()
    {
        string members =
            string.Concat(Awkward.Select(name => $";{name};;type.{name};?\n;;{name};xs:string;?;;{name}\n;;;*;;\"a\";A\n"));
        string values = string.Concat(Awkward.Select(name => $";;;*;;\"{name}\"\n"));
        return string.Concat(
            Awkward.Select(name => $"(element);{name};;type.{name};1\ntype.{name};;;xs:int\n;{name};;xs:int;*\n"))
            + $"type.all;;;xs:int\n{members};Listed;;xs:string;1;;Listed\n{values}";
    }
}
