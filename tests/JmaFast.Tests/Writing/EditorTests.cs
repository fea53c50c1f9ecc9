using System.Text;

namespace JmaFast.Tests.Writing;

public sealed class EditorTests
{
    private const string Xml = """
        <Report xmlns="http://xml.kishou.go.jp/jmaxml1/"><!-- kept --><Control><Title>震度速報</Title><Status>試験</Status></Control>
          <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title><![CDATA[a]]>b</Title><Serial/></Head>
          <x:New xmlns:x="urn:x" a='1' b="2"><x:Item>1</x:Item><x:Item>2</x:Item></x:New></Report>
        """;

    private static Report Report => Telegram.Parse(Encoding.UTF8.GetBytes(Xml)).Report;

    [Theory]
    [InlineData("Head/Title", "<&]]>\r", "<![CDATA[a]]>b", "&lt;&amp;]]&gt;&#13;")]
    [InlineData("Head/Serial", "2", "<Serial/>", "<Serial>2</Serial>")]
    [InlineData("/Report/New/Item[2]", "3", ">2<", ">3<")]
    [InlineData("New/@a", "x", "a='1'", "a='x'")]
    [InlineData("New/@b", null, " b=\"2\"", "")]
    [InlineData("New/Item", null, "<x:Item>1</x:Item>", "")]
    public void One_member_changes_and_all_else_stays_byte_for_byte(string path, string? value, string before, string after)
    {
        var editor = new TelegramEditor(Report);
        editor = value is null ? editor.Remove(path) : editor.Set(path, value);
        Assert.Equal(Xml.Replace(before, after, StringComparison.Ordinal), Encoding.UTF8.GetString(editor.ToArray()));
    }

    [Fact]
    public void A_view_names_what_to_change_and_the_last_change_wins()
    {
        Report report = Report;
        byte[] copy =
            new TelegramEditor(report).Set(report.Control.StatusText, "通常").Set(report.Control.StatusText, "訓練").ToArray();
        Assert.Equal(Xml.Replace("試験", "訓練", StringComparison.Ordinal), Encoding.UTF8.GetString(copy));
    }

    [Fact]
    public void Either_kind_of_quote_stays_text_in_an_attribute()
    {
        byte[] copy = new TelegramEditor(Report).Set("New/@a", "' c='\"").ToArray();
        Assert.Equal("' c='\"", System.Xml.Linq.XElement.Load(new MemoryStream(copy)).Elements().Last().Attribute("a")!.Value);
    }

    [Fact]
    public void A_copy_of_Shift_JIS_is_UTF_8_and_says_so()
    {
        byte[] original = CodePagesEncodingProvider.Instance
            .GetEncoding("shift_jis")!
            .GetBytes("<?xml version='1.0' encoding='Shift_JIS'?>" + Xml);
        Assert.Equal(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + Xml,
            Encoding.UTF8.GetString(new TelegramEditor(Telegram.Parse(original).Report).ToArray()));
    }

    [Theory]
    [InlineData("Head/Missing/Text", "a", "nothing at 'Head/Missing'")]
    [InlineData("New", "a", "/Report/New: The element has children")]
    [InlineData("Head/Title", "\u0001", "/Report/Head/Title: ")]
    public void A_change_that_cannot_be_made_says_why(string path, string value, string cause) => Assert.Contains(
        cause,
        Assert.Throws<ArgumentException>(() => new TelegramEditor(Report).Set(path, value).ToArray()).Message,
        StringComparison.Ordinal);
}
