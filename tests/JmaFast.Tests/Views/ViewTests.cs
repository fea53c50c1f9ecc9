using System.Globalization;
using System.Text;
using static JmaFast.Tests.Parsing.Fixture;

namespace JmaFast.Tests.Views;

public sealed class ViewTests : IDisposable
{
    private readonly TelegramParser _parser = new();

    public static TheoryData<string> Uses =>
        ["view", "exists", "text", "list", "enumerator", "words", "element", "children", "owned"];

    public void Dispose() => _parser.Dispose();

    [Fact]
    public void An_absent_element_has_only_absent_members()
    {
        var quake = _parser.Parse(Utf8(WithBody(""))).Body.Seismology.Earthquake.FirstOrDefault();
        Assert.False(
            quake.Exists
            || quake.Hypocenter.Area.Name.Exists
            || quake.Hypocenter.Area.Code.Type.Exists
            || quake.AsElement().Child("Hypocenter"u8).Exists);
        Assert.Equal(
            (null, null, 0, ""),
            (quake.OriginTime, quake.Magnitude.FirstOrDefault().Value, quake.Magnitude.Count, quake.ToString()));
        Assert.Equal(Status.Unknown, default(Report).Control.Status);
    }

    [Fact]
    public void A_value_that_an_enum_lacks_is_Unknown_with_its_text()
    {
        Control control = _parser.Parse(Utf8(WithChildren("<Control><Status> 通常運用 </Status></Control>"))).Control;
        Assert.Equal((Status.Unknown, "通常運用"), (control.Status, control.StatusText.ToString()));
    }

    [Fact]
    public void Text_is_trimmed_of_XML_whitespace_only_and_compares_and_formats()
    {
        Utf8Text text = _parser.Parse(Utf8(WithBody("<Text>\n\t 　震度𠮷　 </Text>"))).Body.Seismology.Text;
        Assert.Equal("\n\t 　震度𠮷　 ", Encoding.UTF8.GetString(text.Raw));
        Assert.Equal(16, text.Length);
        Assert.True(text == "　震度𠮷　" && text == "　震度𠮷　"u8 && text != "　震度𠮷" && text != "　震度𠮷　。" && text != "震度"u8);
        Assert.Equal("[　震度𠮷　]", $"[{text}]");
        Span<char> chars = stackalloc char[6];
        Assert.False(text.TryFormat(chars[..5], out _, provider: CultureInfo.InvariantCulture));
        Assert.True(
            text.TryFormat(chars, out int written, provider: CultureInfo.InvariantCulture) && written == 6 && chars is "　震度𠮷　");
    }

    [Fact]
    public void A_nil_or_malformed_field_is_null_and_fails_alone()
    {
        var quake = _parser.Parse(
            Utf8(
                WithBody("<Earthquake><OriginTime>昨日</OriginTime><ArrivalTime xsi:nil=\"true\">2027-01-01T00:00:00Z</ArrivalTime>"
                    + "<jmx_eb:Magnitude type=\"Mj\"> 6.1 </jmx_eb:Magnitude></Earthquake>"))).Body.Seismology.Earthquake
            .FirstOrDefault();
        Assert.Equal((null, null, 6.1), (quake.OriginTime, quake.ArrivalTime, quake.Magnitude.FirstOrDefault().Value));
        Assert.Equal("昨日", quake.AsElement().Child("OriginTime"u8).Text);
        Assert.True(quake.AsElement().Child("ArrivalTime"u8).IsNil);
    }

    [Fact]
    public void An_addition_is_read_through_the_untyped_element()
    {
        const string Xml = "<jmx_add:Shelter open=\"yes\"><jmx_add:Name>北公園</jmx_add:Name></jmx_add:Shelter>";
        TelegramElement shelter = _parser.Parse(Utf8(WithBody(Xml))).Body.AsElement().Child("Shelter"u8);
        Assert.False(shelter.IsKnown);
        Assert.Equal(
            (AdditionsUri, "yes", "北公園", Xml),
            (shelter.Namespace.ToString(), shelter.Attribute("open"u8).ToString(), shelter.Child("Name"u8).Text.ToString(),
                shelter.ToString()));
    }

    [Theory]
    [MemberData(nameof(Uses))]
    public void A_view_throws_after_the_next_parse(string use) =>
        AssertExpires(use, () => _parser.Parse(Repository.Read("samples/eew.xml")));

    [Theory]
    [MemberData(nameof(Uses))]
    public void A_view_throws_after_a_parse_that_failed(string use) =>
        AssertExpires(use, () => Assert.False(_parser.TryParse("<"u8, out _, out _)));

    [Theory]
    [MemberData(nameof(Uses))]
    public void A_view_throws_once_its_parser_is_disposed(string use) => AssertExpires(use, _parser.Dispose);

    [Fact]
    public async Task An_owned_telegram_outlives_its_parser_and_its_buffer()
    {
        byte[] bytes = Utf8(WithBody("<Text>甲&amp;乙</Text><NextAdvisory>丙</NextAdvisory>"));
        Telegram telegram = _parser.Parse(bytes).ToOwned();
        Array.Clear(bytes);
        _parser.Parse(Utf8(WithBody("<Text>別&amp;物</Text>")));
        _parser.Dispose();
        Assert.Equal(
            "甲&乙丙",
            await Task.Run(() => $"{telegram.Report.Body.Seismology.Text}{telegram.Report.Body.Seismology.NextAdvisory}"));
        Assert.Throws<ObjectDisposedException>(() => _parser.Parse(bytes).Exists);
    }

    [Fact]
    public void A_debugger_shows_the_XML_or_why_there_is_none()
    {
        Report report = _parser.Parse(Utf8(WithBody("<Comments>\n  <URI>u</URI>\n</Comments>")));
        var comments = report.Body.Seismology.Comments.AsElement().Node;
        Assert.Equal(
            ("<Comments> <URI>u</URI> </Comments>", "(absent)"),
            (comments.DebuggerText, report.Body.Meteorology.AsElement().Node.DebuggerText));
        _parser.Dispose();
        Assert.Equal("(expired)", comments.DebuggerText);
    }

    private void AssertExpires(string use, Action expire) =>
        Assert.Contains("expired", Assert.Throws<InvalidOperationException>(() =>
        {
            Report report = _parser.Parse(Utf8(WithBody("<Earthquake/><Earthquake/>")));
            Control control = report.Control;
            Utf8Text text = control.Title;
            TextList words = control.PublishingOffice;
            var list = report.Body.Seismology.Earthquake;
            var enumerator = list.GetEnumerator();
            TelegramElement element = report.AsElement();
            var children = element.Children;
            expire();
            return use switch
            {
                "view" => control.DateTime,
                "exists" => control.Exists,
                "text" => text.Length,
                "list" => list.Count,
                "enumerator" => enumerator.MoveNext(),
                "words" => words.Count,
                "element" => element.Name.Length,
                "children" => children.Count,
                _ => (object?)report.ToOwned(),
            };
        }).Message, StringComparison.Ordinal);
}
