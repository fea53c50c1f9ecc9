using System.Text;

namespace JmaFast.Tests.Parsing;

/// <summary>Builds small test telegrams around the part that a test is about.</summary>
internal static class Fixture
{
    public const string Root = "http://xml.kishou.go.jp/jmaxml1/";
    public const string SeismologyUri = Root + "body/seismology1/";
    public const string ElementsUri = Root + "elementBasis1/";
    public const string AdditionsUri = Root + "addition1/";

    public const string Control = "<Control><Title>震度速報</Title><DateTime>2027-03-04T05:06:07Z</DateTime><Status>試験</Status>"
        + "<EditorialOffice>試験官署</EditorialOffice><PublishingOffice>甲気象台 乙　気象台</PublishingOffice></Control>";

    public const string Head = $"<Head xmlns=\"{Root}informationBasis1/\"><Title>試験の標題</Title>"
        + "<ReportDateTime>2027-03-04T14:06:00+09:00</ReportDateTime><InfoType>訂正</InfoType><Serial/></Head>";

    /// <summary>
    /// A telegram with this in its seismology body. The closing comment keeps every tag within the predicted reader's reach.
    /// </summary>
    public static string WithBody(string content) =>
        WithChildren($"{Control}{Head}<Body xmlns=\"{SeismologyUri}\" xmlns:jmx_eb=\"{ElementsUri}\">{content}</Body>");

    public static string WithChildren(string children) =>
        $"<Report xmlns=\"{Root}\" xmlns:jmx_add=\"{AdditionsUri}\" "
        + $"xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">{children}</Report>"
        + $"<!-- 以上は試験のための電文です。 -->";

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
