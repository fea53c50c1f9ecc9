using System.Reflection;
using System.Xml.Linq;
using JmaFast.PublicDocs;

namespace JmaFast.Release.Tests;

/// <summary>
/// Holds the filter that packing runs against what reflection says is public. <c>.ci/packages</c> checks that packing runs it.
/// </summary>
public class IntelliSenseTests
{
    [Theory]
    [MemberData(nameof(PublicApiTests.Packages), MemberType = typeof(PublicApiTests))]
    public void The_file_has_every_public_type_and_no_other(string package)
    {
        var assembly = Assembly.Load(package);
        IEnumerable<string> exported = assembly.GetExportedTypes().Select(type => $"T:{type.FullName!.Replace('+', '.')}");
        Assert.Equal(
            exported.Where(IsNamed).Order(StringComparer.Ordinal),
            FilteredIds(assembly)
                .Where(id => id.StartsWith("T:", StringComparison.Ordinal) && IsNamed(id))
                .Order(StringComparer.Ordinal));

        // The compiler makes a type for each block of extension members.
        static bool IsNamed(string id) => !id.Contains('<', StringComparison.Ordinal);
    }

    [Fact]
    public void A_public_type_keeps_its_public_members_only()
    {
        string[] ids = FilteredIds(typeof(PrefectureSet).Assembly);
        Assert.Contains("M:JmaFast.PrefectureSet.Of(JmaFast.PlaceKind,System.ReadOnlySpan{System.Byte})", ids);
        Assert.Contains(ids, id => id.StartsWith("M:JmaFast.StatusExtensions.<G>", StringComparison.Ordinal));
        Assert.DoesNotContain("M:JmaFast.PrefectureSet.Or(JmaFast.PrefectureSet)", ids);
    }

    [Theory]
    [MemberData(nameof(PublicApiTests.Packages), MemberType = typeof(PublicApiTests))]
    public void No_public_member_inherits_its_text_from_one_that_was_removed(string package)
    {
        var assembly = Assembly.Load(package);
        XDocument filtered = Filtered(assembly);
        IEnumerable<string> removed = IdsIn(DocumentationOf(assembly)).Except(IdsIn(filtered));
        Assert.Empty(filtered.Descendants("inheritdoc").Select(each => (string?)each.Attribute("cref")).Intersect(removed));
    }

    private static XDocument DocumentationOf(Assembly assembly) =>
        XDocument.Load(Path.ChangeExtension(assembly.Location, ".xml"));

    private static XDocument Filtered(Assembly assembly)
    {
        XDocument documentation = DocumentationOf(assembly);
        string[] loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        DocumentationFilter.KeepPublic(documentation, assembly.Location, loadable.Except([assembly.Location]));
        return documentation;
    }

    private static string[] FilteredIds(Assembly assembly) => IdsIn(Filtered(assembly));

    private static string[] IdsIn(XDocument documentation) =>
        [.. documentation.Descendants("member").Select(member => (string)member.Attribute("name")!).Distinct()];
}
