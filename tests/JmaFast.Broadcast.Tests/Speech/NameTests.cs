using System.Text;
using JmaFast.Broadcast.Tests.Air;

namespace JmaFast.Broadcast.Tests.Speech;

/// <summary>Names from the built-in tables and from files. The files here are ours, and their places are invented.</summary>
public sealed class NameTests : IDisposable
{
    private const string Towns = "0199900,北海道架空町,架空町,かくうちょう\r\n0699900,山形県朝霧町,朝霧町,あさぎりまち\r\n2499900,三重県朝霧町,朝霧町,あさぎりちょう\r\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Hazard.Tsunami, "石川県能登", "Noto, Ishikawa Prefecture")]
    [InlineData(Hazard.Eew, "神奈川県東部", "Eastern Kanagawa Prefecture")]
    [InlineData(Hazard.Volcano, "石川県能登", "石川県能登")]
    [InlineData(Hazard.Tsunami, "架空沿岸", "架空沿岸")]
    public void A_code_means_something_only_within_its_table_and_with_its_name(Hazard hazard, string name, string english) =>
        Assert.Equal(english, Language.English.PlaceOf(new() { Hazard = hazard, AreaCode = "360", AreaName = name }));

    [Fact]
    public void A_name_with_no_reading_stays_as_written_and_is_reported_once()
    {
        (var names, List<MissingName> reported) = (PlaceNames.Load(), []);
        names.Missing += (_, name) => reported.Add(name);
        Announcement said = Say(Town("0199900", "架空町"), names);
        Say(Town("0199900", "架空町"), names);

        Assert.Contains("ほっかいどうの架空町です", said.Kana, StringComparison.Ordinal);
        Assert.Equal([new() { Name = "架空町", Code = "0199900", Table = "town", Language = "ja" }], reported);
        Assert.Equal(reported, said.MissingNames);
    }

    [Theory]
    [InlineData("0199900", "架空町", "かくうちょう")]
    [InlineData("0199900", "北海道架空町", "ほっかいどうかくうちょう")]
    [InlineData("0199900", "北郡架空町", "かくうちょう")]
    [InlineData("0699900", "朝霧町", "あさぎりまち")]
    [InlineData("2499900", "朝霧町", "あさぎりちょう")]
    [InlineData("2488800", "朝霧町", "あさぎりちょう")]
    [InlineData("3999900", "架空町", "架空町")]
    [InlineData("0199900", "改名市", "改名市")]
    public void A_town_gets_only_a_reading_that_is_its_own(string code, string name, string expected) =>
        Assert.Matches(
            $"[の、]{expected}です", Say(Town(code, name), Load("AreaInformationCity.csv", Encoding.UTF8.GetBytes(Towns))).Kana);

    [Theory]
    [InlineData("Shift_JIS")]
    [InlineData("a byte order mark")]
    [InlineData("UTF-16 with tabs")]
    [InlineData("no leading zeros")]
    [InlineData("quotes and a title row")]
    [InlineData("katakana")]
    public void A_file_is_read_as_a_spreadsheet_saves_it(string way)
    {
        byte[] bytes = way switch
        {
            "Shift_JIS" => CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes(Towns),
            "a byte order mark" => Encoding.UTF8.GetBytes('\uFEFF' + Towns),
            "UTF-16 with tabs" => Encoding.Unicode.GetBytes('\uFEFF' + Towns.Replace(',', '\t')),
            "no leading zeros" => Encoding.UTF8.GetBytes(Towns[1..]),
            "katakana" => Encoding.UTF8.GetBytes("0199900,,架空町,カクウチョウ"),
            _ => Encoding.UTF8.GetBytes("Code,Long name,Name,Kana\n\"0199900\",\"a,\"\"b\"\"\",\"架空町\",\"かくうちょう\"\n\n"),
        };
        Assert.Contains(
            "かくうちょう", Say(Town("0199900", "架空町"), Load("AreaInformationCity.csv", bytes)).Kana, StringComparison.Ordinal);
    }

    [Fact]
    public void Kana_whose_marks_are_saved_apart_are_put_together()
    {
        PlaceNames names = Load("AreaInformationCity.csv", "0199900,,北か\u3099丘町,ほっほ\u309Aうか\u3099おかちょう"u8.ToArray());
        Assert.Contains("ほっぽうがおかちょう", Say(Town("0199900", "北が丘町"), names).Kana, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("AreaInformationCity.csv", "", "no row")]
    [InlineData("PointVolcano.csv", "101,架空山\n102,幻岳\n", "no kana")]
    [InlineData("PointVolcano.csv", "101,\"架空山,かくうざん", "quotation marks")]
    [InlineData("AreaFloodForecast.csv", "8.90999E+11,架空川,かくうがわ", "rounded")]
    [InlineData("city.json", "{\"0199900\": {", "not JSON")]
    [InlineData("jma_multi_data_dictionary_city.json", "{\"0199900\": {\"japanese\": \"\\ud800\"}}", "not JSON")]
    [InlineData("jma_bosai_common_const_area.json", "[1, 2]", "no row")]
    public void A_file_that_cannot_be_used_is_named(string file, string text, string cause)
    {
        string message = Assert.Throws<PlaceNamesException>(() => Load(file, Encoding.UTF8.GetBytes(text))).Message;
        Assert.StartsWith(Path.Combine(_folder.Path, file), message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bytes_that_are_no_text_and_a_folder_without_names_are_refused()
    {
        Assert.Contains(
            "no such folder",
            Assert.Throws<PlaceNamesException>(() => PlaceNames.Load(_folder.Path + "x")).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "none of JMA's", Assert.Throws<PlaceNamesException>(() => Load("notes.txt", [])).Message, StringComparison.Ordinal);
        Assert.Contains(
            "not text",
            Assert.Throws<PlaceNamesException>(() => Load("AreaRiver.csv", [0x81, 0x20])).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_later_folder_wins()
    {
        _folder.Write("old/PointVolcano.csv", "901,架空山,かくうやま"u8);
        _folder.Write("new/PointVolcano.csv", "901,架空山,かくうざん"u8);
        var names = PlaceNames.Load(Path.Combine(_folder.Path, "old"), Path.Combine(_folder.Path, "new"));
        Assert.Equal(
            "Kakuzan", Language.English.PlaceOf(new() { Hazard = Hazard.Volcano, AreaCode = "901", AreaName = "架空山" }, names));
    }

    [Theory]
    [InlineData(Hazard.Flood, "幻川中流部", "まぼろしがわちゅうりゅうぶ", "Maboroshi River (middle)")]
    [InlineData(Hazard.Flood, "高知県夢川水系　松浦川・京極川", "こうちけんゆめかわすいけいまつうらがわきょうごくがわ", "Matsuura River and Kyogoku River")]
    [InlineData(Hazard.Flood, "川奥川（小川池）", "かわおくがわおがわいけ", "Kawaoku River")]
    [InlineData(Hazard.Volcano, "八丁山（新庄岳）", "はっちょうざん（しんじょうだけ）", "Hatchozan (Shinjodake)")]
    [InlineData(Hazard.Volcano, "大夢山", "おおゆめざん（おおゆめさん）", "Oyumezan")]
    public void English_is_made_from_the_reading_where_JMA_has_none(Hazard hazard, string name, string kana, string english)
    {
        PlaceNames names = Load(
            hazard == Hazard.Flood ? "AreaFloodForecast.csv" : "PointVolcano.csv",
            Encoding.UTF8.GetBytes($"890999000100,{name},{kana}"));
        Assert.Equal(
            english, Language.English.PlaceOf(new() { Hazard = hazard, AreaCode = "890999000100", AreaName = name }, names));
    }

    [Fact]
    public void An_offshore_gauge_has_its_distance_and_its_letter_read()
    {
        PlaceNames names = Load("PointTsunami.csv", "61099,架空沖６０ｋｍＡ,かくうおき６０ｋｍＡ"u8.ToArray());
        var coast = new SituationAlert
        {
            Id = "c",
            Hazard = Hazard.Tsunami,
            Observations = [new() { Code = "61099", Name = "架空沖６０ｋｍＡ" }],
        };
        Assert.Contains("かくうおきろくじゅっきろえーで", Booth.Of(coast, options: new() { Names = names })[^1].Kana, StringComparison.Ordinal);
        Assert.Contains(
            "Off Kaku 60 km A",
            Booth.Of(coast, options: new() { Names = names, Language = Language.English })[^1].Text,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("能登半島沖", "のとはんとうおき")]
    [InlineData("青森県東方沖", "あおもりけんとうほうおき")]
    [InlineData("カムチャツカ半島付近", "かむちゃつかはんとうふきん")]
    [InlineData("架空半島沖", "架空半島沖")]
    public void An_epicentre_is_read_only_if_each_of_its_parts_is_known(string name, string expected) =>
        Assert.Contains(
            $"{expected}でじしん", new Booth().Take(Invented.Eew(Invented.Start, name)).SayAll()[0].Kana, StringComparison.Ordinal);

    private static SituationAlert Town(string code, string name) => new()
    {
        Id = code,
        Hazard = Hazard.Weather,
        Rank = AlertRank.Warning,
        Name = "大雨警報",
        AreaCode = code,
        AreaName = name,
        Prefectures = PrefectureSet.Of(PlaceKind.Municipality, Encoding.UTF8.GetBytes(code)),
    };

    private static Announcement Say(SituationAlert alert, PlaceNames names) =>
        Booth.Of(alert, options: new() { Names = names })[0];

    private PlaceNames Load(string file, byte[] bytes) => PlaceNames.Load(Path.GetDirectoryName(_folder.Write(file, bytes))!);
}
