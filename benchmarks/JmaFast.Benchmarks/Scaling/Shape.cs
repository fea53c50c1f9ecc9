using System.Globalization;
using System.Text;

namespace JmaFast.Benchmarks.Scaling;

/// <summary>A telegram of any size: a piece, in which <c>%</c> is its number, repeated between a start and an end.</summary>
internal sealed record Shape(
    string Name, string Start, string Piece, string End, string Title = "震源・震度に関する情報", string Body = "seismology1")
{
    private const string Uri = "http://xml.kishou.go.jp/jmaxml1/";
    private const string Observation = "<Intensity><Observation><Pref>";
    private const string ObservationEnd = "</Pref></Observation></Intensity>";

    public static Shape[] All { get; } =
    [
        new("ordinary", Observation, """
            <Area><Name>試験地方</Name><Code>%</Code><MaxInt>4</MaxInt>
            <City><Name>試験市</Name><Code>%</Code><MaxInt>4</MaxInt>
            <IntensityStation><Name>試験市役所＊</Name><Code>%</Code><Int>4</Int></IntensityStation>
            </City></Area>

            """, ObservationEnd),
        new("namespaces", "", "<prefix%:Note xmlns:prefix%=\"urn:example:namespace:%\"/>", ""),
        new(
            "long-namespace",
            $"<Comments xmlns:p=\"urn:{new string('x', 100_000)}\">",
            "<p:Note p:number=\"%\">試験のための注記</p:Note>",
            "</Comments>"),
        new("references", "<Text>", "&amp;&#38663;&lt;\r\n", "</Text>"),
        new("sections", "<Text>", "a<!--<b>--><![CDATA[<c>]]><?d?>", "</Text>"),
        new("unknown", "", "<Unknown><Inner>試験のための注記%</Inner></Unknown>", ""),
        new(
            "out-of-order",
            Observation,
            "<Area><MaxInt>4</MaxInt><Code>%</Code><Name>試験地方</Name></Area><Code>%</Code>",
            ObservationEnd),
        new(
            "deep",
            string.Concat(Enumerable.Repeat("<a>", 60)),
            "<Note>試験のための注記%</Note>",
            string.Concat(Enumerable.Repeat("</a>", 60))),
        new(
            "attributes",
            "",
            $"<Text {string.Join(' ', Enumerable.Range(10, 64).Select(number => $"attribute{number}='value'"))}/>",
            ""),
        new("warnings", "<Warning type=\"気象警報・注意報（市町村等）\">",
            "<Item><Kind><Name>大雨警報</Name><Code>03</Code><Status>発表</Status></Kind><Area><Name>試験市</Name>"
            + "<Code>%</Code></Area></Item>",
            "</Warning>",
            "気象警報・注意報",
            "meteorology1"),
    ];

    public byte[] Build(int size)
    {
        string start = $"<Report xmlns=\"{Uri}\"><Control><Title>{Title}</Title><DateTime>2027-03-04T05:06:07Z</DateTime>"
            + "<Status>試験</Status></Control>"
            + $"<Head xmlns=\"{Uri}informationBasis1/\"><EventID>1</EventID><InfoType>発表</InfoType></Head>"
            + $"<Body xmlns=\"{Uri}body/{Body}/\">{Start}";
        using var output = new MemoryStream(size + 200_000);
        output.Write(Encoding.UTF8.GetBytes(start));
        for (int number = 0; output.Length < size; number++)
        {
            output.Write(
                Encoding.UTF8.GetBytes(
                    Piece.Replace("%", number.ToString("D7", CultureInfo.InvariantCulture), StringComparison.Ordinal)));
        }

        output.Write(Encoding.UTF8.GetBytes($"{End}</Body></Report>"));
        return output.ToArray();
    }
}
