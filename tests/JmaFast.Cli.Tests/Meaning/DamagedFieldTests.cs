using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace JmaFast.Cli.Tests.Meaning;

/// <summary>
/// Removes and garbles one field at a time. No item may go missing, and no more than that field's own item may change.
/// </summary>
public class DamagedFieldTests
{
    [Fact]
    public void One_bad_field_leaves_the_rest_of_a_sample_readable() =>
        Assert.All(Repository.Samples, file => AssertDamageStaysLocal(File.ReadAllText(file)));

    [SharedTheory]
    [InlineData("32-39_12_05_250206_VTSE52")]
    [InlineData("32-35_03_02_240613_VXSE61")]
    [InlineData("78_01_01_240613_VXSE62")]
    [InlineData("74_01_05_200512_VYSE50")]
    [InlineData("43_01_01_200522_VFVO52")]
    [InlineData("10_05_01_200826_VPTW60")]
    public void One_bad_field_leaves_the_rest_of_a_telegram_of_JMA_readable(string file) =>
        AssertDamageStaysLocal(Encoding.UTF8.GetString(SharedFiles.Telegram(file)));

    private static void AssertDamageStaysLocal(string xml)
    {
        var document = XDocument.Parse(xml);
        Dictionary<string, string> sound = Items(document);

        // One field of each name and place stands for its like.
        XElement[] fields =
        [
            .. document.Descendants()
                .Where(each => !each.HasElements)
                .DistinctBy(each => string.Concat(each.AncestorsAndSelf().Select(step => step.Name))),
        ];
        int noticed = 0;
        foreach (XElement field in fields)
        {
            foreach (XNode damaged in new XNode[] { new XComment("removed"), new XElement(field.Name, field.Attributes(), "-?") })
            {
                field.ReplaceWith(damaged);
                Dictionary<string, string> read = Items(document);
                damaged.ReplaceWith(field);

                string[] changed = [.. sound.Keys.Where(path => read.GetValueOrDefault(path) != sound[path])];
                string[] lost = [.. changed.Where(path => !read.ContainsKey(path) && !IsTheFieldItself(path))];
                noticed += changed.Length;
                Assert.True(
                    lost.Length == 0 && changed.Count(path => !IsTheFieldItself(path)) <= ItemsThatShow(field),
                    $"{field.Parent!.Name.LocalName}/{field.Name.LocalName} changed {string.Join(", ", changed)}");
            }
        }

        Assert.True(noticed > 10);
    }

    // These items are the words of one field, or one value.
    private static bool IsTheFieldItself(string path) =>
        path.Contains("comments[")
        || path.EndsWith(".event", StringComparison.Ordinal)
        || path.Contains("Radii[")
        || path.Contains("clearAreas[");

    // A volcanic item's kind is shown for each of its areas, and an area's name with each of its warnings or gauges.
    // An expiry is counted from the time of issue.
    private static int ItemsThatShow(XElement field) => field.Parent!.Name.LocalName switch
    {
        "Kind" or "LastKind" => Math.Max(1, field.Parent.Parent!.Descendants(field.Name.Namespace + "Area").Count()),
        "Area" => Math.Max(1, field.Parent.Parent!.Elements().Count(each => each.Name.LocalName is "Kind" or "Station")),
        "Head" when field.Name.LocalName == "ReportDateTime" => 2,
        _ => 1,
    };

    // Each object's own values, by its path.
    private static Dictionary<string, string> Items(XDocument document) =>
        Decoded.Of(document.ToString(SaveOptions.DisableFormatting)).Objects().ToDictionary(
            item => item.GetPath(),
            item => string.Concat(
                item.Where(member => !member.Value.Objects().Any() && member.Value is not JsonArray { Count: 0 })
                    .Select(member => $"{member.Key}={member.Value};")));
}
