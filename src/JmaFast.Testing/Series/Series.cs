using System.Globalization;

namespace JmaFast.Testing;

/// <summary>The telegrams of one unit: issues, corrections that repeat a serial, and perhaps a cancellation that repeats the last.</summary>
internal abstract class Series(Scenario scenario)
{
    protected Scenario Scenario => scenario;

    protected Dice Dice => scenario.Dice;

    protected abstract string Title { get; }

    protected abstract string InfoKind { get; }

    protected virtual string HeadTitle => Title;

    protected virtual string InfoKindVersion => "1.0_1";

    protected virtual bool HasSerial => true;

    /// <summary>The most seconds between two telegrams. The least is one, so that the order of issue is never in doubt.</summary>
    protected virtual int LongestGap => 600;

    /// <summary>When the telegram being written is issued.</summary>
    protected DateTimeOffset Now { get; private set; } = scenario.Origin.AddSeconds(5);

    public static Element Seis(string name, string text) => new(Namespaces.Seismology, name) { Text = text };

    public static Element Seis(string name, params IEnumerable<Element?> children) => Parent(Namespaces.Seismology, name, children);

    public static Element Seis(string name, DateTimeOffset time) => Seis(name, Format(time));

    public TestTelegram[] Issue(int count, string status)
    {
        var telegrams = new TestTelegram[count];
        int issues = count > 1 && Dice.OneIn(4) ? count - 1 : count;
        for (int at = 0, serial = 0; at < count; at++)
        {
            Now = Now.AddSeconds(Dice.Between(1, LongestGap));
            string infoType = at == issues ? "取消" : at > 0 && Dice.OneIn(5) ? "訂正" : "発表";
            serial += infoType == "発表" ? 1 : 0;
            Scenario.Revise();
            Element body = Seis("Body", at == issues ? [Seis("Text", $"{InfoKind}を取り消します。")] : NextBody(isLast: at == count - 1));
            telegrams[at] = Speller.Plain(Parent(Namespaces.Report, "Report", [Control(status), Head(infoType, serial), body]));
        }

        return telegrams;
    }

    /// <summary>An element that starts with a name and a code, as every area and kind does.</summary>
    protected static Element Coded(string element, string name, string code, params IEnumerable<Element?> rest) => Seis(element, [Seis("Name", name), Seis("Code", code), .. rest]);

    protected static Element Comment(string element, string text, string code) => Seis("Comments", Seis(element, Seis("Text", text), Seis("Code", code)).With("codeType", "固定付加文"));

    /// <summary>The children of the next body that is no cancellation.</summary>
    protected abstract Element?[] NextBody(bool isLast);

    private static string Format(DateTimeOffset time) => time.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    private static Element Parent(string uri, string name, IEnumerable<Element?> children)
    {
        var parent = new Element(uri, name);
        parent.Children.AddRange(children.OfType<Element>());
        return parent;
    }

    private static Element Fields(string uri, string name, params (string Name, string Text)[] fields) =>
        Parent(uri, name, fields.Select(field => new Element(uri, field.Name) { Text = field.Text }));

    private Element Control(string status) => Fields(
        Namespaces.Report,
        "Control",
        ("Title", Title),
        ("DateTime", Now.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z"),
        ("Status", status),
        ("EditorialOffice", Dice.OneIn(8) ? "大阪管区気象台" : "気象庁本庁"),
        ("PublishingOffice", "気象庁"));

    private Element Head(string infoType, int serial)
    {
        Element head = Fields(
            Namespaces.Head,
            "Head",
            ("Title", HeadTitle),
            ("ReportDateTime", Format(Now)),
            ("TargetDateTime", Format(Now)),
            ("EventID", Scenario.EventId),
            ("InfoType", infoType),
            ("Serial", HasSerial ? serial.ToString(CultureInfo.InvariantCulture) : ""),
            ("InfoKind", InfoKind),
            ("InfoKindVersion", InfoKindVersion));
        head.Children.Add(Fields(Namespaces.Head, "Headline", ("Text", "架空の地震についての電文です。")));
        return head;
    }
}
