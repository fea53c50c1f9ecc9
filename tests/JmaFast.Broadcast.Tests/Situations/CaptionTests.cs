namespace JmaFast.Broadcast.Tests.Situations;

/// <summary>What the pages say. In the expected text, a slash ends a line and a space stands for a full-width one.</summary>
public sealed class CaptionTests
{
    private static readonly byte[] Eew = Cases.Read("eew-regions");

    private readonly Desk _desk = new();

    [Fact]
    public void An_early_warning_is_one_page_without_figures()
    {
        CaptionPage page = Assert.Single(Captions.Of(_desk.Play(Eew)));
        Assert.Equal(("緊急地震速報 架空沖で地震 強い揺れに警戒/架空", CaptionPriority.Eew), (TextOf(page), page.Priority));
        Assert.Empty(Captions.Of(_desk.Play(Eew.Later(TimeSpan.FromSeconds(5)))));
        Assert.Equal(["緊急地震速報 取消/先ほどの 架空沖の地震の/緊急地震速報は 取り消されました"], PagesOf(Eew.Cancelled()));
    }

    [SharedFact]
    public void An_early_warning_names_prefectures_or_regions_when_those_do_not_fit()
    {
        SituationChange[] changes = _desk.Play(Xml.Shared("37_01_02_"));
        string[] Named(CaptionOptions options) =>
            [.. TextOf(Assert.Single(Captions.Of(changes, options)))
                .Split("警戒")[1]
                .Split([' ', '/'], StringSplitOptions.RemoveEmptyEntries)];
        string[] InHeadline(string block) =>
            [
                .. Xml.Load(Xml.Shared("37_01_02_")[0])
                    .At("Information")
                    .Where(each => each.Attribute("type")!.Value == block)
                    .SelectMany(each => each.At("Area/Name"))
                    .Select(name => name.Value),
            ];

        Assert.Equal(InHeadline("緊急地震速報（府県予報区）"), Named(new()));
        Assert.Equal(InHeadline("緊急地震速報（地方予報区）"), Named(new() { LineCount = 2 }));
        Assert.Equal(["高知"], Named(new() { Prefectures = Prefecture.Kochi }));
        Assert.Empty(Captions.Of(changes, new() { Prefectures = Prefecture.Tokyo }));
    }

    [SharedFact]
    public void A_forecast_of_shaking_is_not_aired() =>
        Assert.Empty(Captions.Of(_desk.Play(Xml.Shared("77_01_01_", "77_01_03_"))));

    [Fact]
    public void An_earthquake_flash_starts_at_intensity_3()
    {
        byte[] At(string intensity) => Cases.Read("quake-late-flash", "<MaxInt>4<", $"<MaxInt>{intensity}<");
        Assert.Empty(PagesOf(At("2")));
        Assert.Equal(["地震情報 ８時０１分ごろ 最大震度３/地震がありました", "８時０１分ごろの地震 震度３/架空県北部"], PagesOf(At("3").With("23:01:30", "23:01:40")));
        Assert.StartsWith("地震情報 取消", Assert.Single(PagesOf(At("3").Cancelled())), StringComparison.Ordinal);
    }

    [SharedFact]
    public void An_earthquakes_places_go_from_the_highest_intensity_down() =>
        Assert.Equal(
            ["地震情報 １６時１２分ごろ 最大震度４/地震がありました", "１６時１２分ごろの地震 震度４/鹿児島県大隅 鹿児島県種子島", "１６時１２分ごろの地震 震度３/鹿児島県薩摩 宮崎県南部平野部 宮崎県南部山沿い"],
            PagesOf(Xml.Shared("32-35_04_01_")));

    [SharedFact]
    public void Tsunami_pages_are_purple_red_and_yellow_with_the_highest_waves_first()
    {
        IReadOnlyList<CaptionPage> pages = Captions.Of(Desk.For(Status.Drill).Play(Xml.Shared("32-39_12_07_")));
        Assert.Equal(
            [Palette.Of(TsunamiLevel.MajorWarning), Palette.Of(TsunamiLevel.Warning), Palette.Of(TsunamiLevel.Advisory)],
            pages.Select(page => page.Colour).Distinct());
        Assert.Equal(
            ["１０ｍ超", "１０ｍ", "５ｍ", "３ｍ", "１ｍ"],
            pages.SelectMany(page => page.Lines.Skip(1)).Select(line => line.Split('\u3000')[1]).Distinct());
    }

    [Fact]
    public void A_warning_its_lowering_its_lifting_and_its_cancellation_each_read_differently()
    {
        byte[] five = Cases.Read(
            "digest-late-warning", "9920100", "0420200"), three = five.With("レベル５大雨特別警報", "レベル３大雨警報", "<Code>33<", "<Code>03<");
        Assert.Equal(["レベル５大雨特別警報 宮城県/甲野市/警戒レベル５相当 直ちに命を守る行動を"], PagesOf(five));
        Assert.Empty(PagesOf(five.Later(5)));
        Assert.Equal(["レベル５大雨特別警報から/レベル３大雨警報に切り替え 宮城県/甲野市"], PagesOf(three.Later(10)));
        Assert.Equal(["レベル３大雨警報 解除 宮城県/甲野市"], PagesOf(three.Later(20).With("<Status>発表", "<Status>解除")));
        Assert.Equal("レベル５氾濫特別警報 丙川/甲野市/警戒レベル５相当 直ちに命を守る行動を", PagesOf(Cases.Read("flood-level-5"))[^1]);
        Assert.Equal(["レベル５氾濫特別警報 取消/丙川"], PagesOf(Cases.Read("flood-level-5").Cancelled()));
    }

    [Fact]
    public void A_snapshots_pages_come_the_most_urgent_first_and_an_expiry_has_none()
    {
        _desk.Play(
            Cases.Read("tsunami-late-information"),
            Cases.Read("level-4-in-notice"),
            Cases.Read("flood-level-5"),
            Eew.Later(Xml.SentAt(Cases.Read("flood-level-5")) - Xml.SentAt(Eew)));
        Assert.Equal(
            [CaptionPriority.Eew, CaptionPriority.Tsunami, CaptionPriority.Emergency, CaptionPriority.Danger],
            Captions.Of(_desk.Snapshot).Select(page => page.Priority).Distinct());
        Assert.Empty(Captions.Of(Assert.Single(_desk.Wait(TimeSpan.FromMinutes(3)))));
    }

    [Fact]
    public void A_place_name_cannot_add_a_line_or_turn_the_text_round() =>
        Assert.Equal("レベル５氾濫特別警報 丙 川 ＜ｂ＞", PagesOf(Cases.Read("flood-level-5", "丙川", "丙&#10;川&#x202E;&lt;b>"))[^1].Split('/')[0]);

    [Fact]
    public void A_page_that_is_too_small_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("LineWidth", () => new CaptionOptions { LineWidth = 7 });
        Assert.Throws<ArgumentOutOfRangeException>("LineCount", () => new CaptionOptions { LineCount = 0 });
    }

    private static string TextOf(CaptionPage page) => string.Join('/', page.Lines).Replace('\u3000', ' ');

    private string[] PagesOf(params byte[][] telegrams) => [.. Captions.Of(_desk.Play(telegrams)).Select(TextOf)];
}
