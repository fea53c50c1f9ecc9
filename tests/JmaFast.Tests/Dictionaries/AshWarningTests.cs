using JmaFast.Volcanology;

namespace JmaFast.Tests.Dictionaries;

/// <summary>The ash warning (VFVO70), the one telegram that uses the members of volcano 1.4.</summary>
public sealed class AshWarningTests
{
    private static readonly byte[] Sample = Repository.Read("samples/ash-warning.xml");

    [Fact]
    public void The_header_names_an_ash_warning_drill()
    {
        using var parser = new TelegramParser();
        Report report = parser.Parse(Sample);

        Assert.Equal("火山灰警報・注意報", report.Control.Title.ToString());
        Assert.Equal(Status.Drill, report.Control.Status);
        Assert.Equal(Information.InfoType.Issue, report.Head.InfoType);
        Assert.Equal(new DateTimeOffset(2027, 9, 3, 13, 30, 0, TimeSpan.FromHours(9)), report.Head.ReportDateTime);
    }

    [Fact]
    public void Each_item_has_one_area_and_a_depth_unless_it_is_lifted()
    {
        using var parser = new TelegramParser();
        List<string> items = [];
        foreach (VolcanoInfo block in parser.Parse(Sample).Body.Volcanology.VolcanoInfo)
        {
            items.Add(block.Type.ToString());
            foreach (Item item in block.Item)
            {
                Assert.False(item.Areas.Exists);
                string depth = item.AshDepthCategory.Exists ? item.AshDepthCategory.ToString() : "absent";
                items.Add(
                    string.Join(
                        ' ', item.Area.Code.ToString(), item.Area.Name.ToString(), item.LastKind.Code.ToString(),
                        item.Kind.Code.ToString(),
                        item.Kind.Condition.ToString(), depth));
            }
        }

        Assert.Equal(
            [
                "火山灰警報・注意報（都道府県）",
                "43 熊本県 01 02 発表 累積火山灰量３ｃｍ以上",
                "44 大分県 01 01 継続 累積火山灰量０．１ｍｍ以上",
                "火山灰警報・注意報（対象市町村等）",
                "4321400 熊本県阿蘇市 01 02 発表 累積火山灰量３ｃｍ以上",
                "4343300 熊本県南阿蘇村 01 00 解除 absent",
                "4420800 大分県竹田市 01 01 継続 累積火山灰量０．１ｍｍ以上",
            ],
            items);
    }

    [Fact]
    public void The_source_of_the_ash_is_a_volcano_with_a_position()
    {
        using var parser = new TelegramParser();
        ViewList<AshSource> sources = parser.Parse(Sample).Body.Volcanology.AshSources.AshSource;
        AshSource source = sources.FirstOrDefault();

        Assert.Equal(1, sources.Count);
        Assert.Equal("訓練の想定では、灰は県境を越えて広がります。", source.WidespreadAshfall.ToString());
        Assert.Equal("阿蘇山", source.Area.Name.ToString());
        Assert.Equal("503", source.Area.Code.ToString());
        Assert.Equal("+3253.07+13106.23+1592/", source.Area.Coordinate.Value.ToString());
    }
}
