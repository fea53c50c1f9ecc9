using System.Xml;
using System.Xml.Linq;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>Reads what <see cref="ViewAlerts"/> reads, from an <see cref="XDocument"/>.</summary>
internal static class XDocumentAlerts
{
    private static readonly XNamespace Jmx = "http://xml.kishou.go.jp/jmaxml1/";
    private static readonly XNamespace Head = "http://xml.kishou.go.jp/jmaxml1/informationBasis1/";
    private static readonly XNamespace Seis = "http://xml.kishou.go.jp/jmaxml1/body/seismology1/";
    private static readonly XNamespace Basis = "http://xml.kishou.go.jp/jmaxml1/elementBasis1/";

    public static void Read(XDocument document, IValueSink sink)
    {
        (XElement head, XElement body) = (document.Root!.Element(Head + "Head")!, document.Root.Element(Seis + "Body")!);
        sink.Add(document.Root.Element(Jmx + "Control")!.Element(Jmx + "Status")!.Value == "通常");
        sink.Add(head.Element(Head + "InfoType")!.Value == "取消");
        sink.AddText(head.Element(Head + "EventID")!.Value);
        AddTime(head.Element(Head + "ReportDateTime"), sink);
        foreach (XElement quake in body.Elements(Seis + "Earthquake"))
        {
            XElement area = quake.Element(Seis + "Hypocenter")!.Element(Seis + "Area")!;
            sink.AddText(area.Element(Seis + "Name")!.Value);
            XmlReaderAlerts.ReadPosition(area.Element(Basis + "Coordinate")!.Value, sink);
            AddTime(quake.Element(Seis + "OriginTime"), sink);
            AddNumber(quake.Element(Basis + "Magnitude"), sink);
        }

        if (body.Element(Seis + "Intensity")?.Element(Seis + "Forecast") is { } forecast)
        {
            AddRange(forecast, sink);
            foreach (XElement area in forecast.Elements(Seis + "Pref").Elements(Seis + "Area"))
            {
                string kind = KindOf(area);
                AddPlace(area, sink);
                sink.Add(kind[0] == '1');
                AddRange(area, sink);
                AddTime(kind is "00" or "10" ? area.Element(Seis + "ArrivalTime") : null, sink);
            }
        }

        foreach (XElement coast in body.Elements(Seis + "Tsunami").Elements(Seis + "Forecast").Elements(Seis + "Item"))
        {
            AddPlace(coast.Element(Seis + "Area")!, sink);
            sink.Add((int)XmlReaderAlerts.LevelOf(KindOf(coast)));
            AddTime(coast.Element(Seis + "FirstHeight")?.Element(Seis + "ArrivalTime"), sink);
            AddNumber(coast.Element(Seis + "MaxHeight")?.Element(Basis + "TsunamiHeight"), sink);
        }
    }

    private static string KindOf(XElement owner) =>
        owner.Element(Seis + "Category")!.Element(Seis + "Kind")!.Element(Seis + "Code")!.Value;

    private static void AddPlace(XElement place, IValueSink sink)
    {
        sink.AddText(place.Element(Seis + "Name")!.Value);
        sink.AddText(place.Element(Seis + "Code")!.Value);
    }

    private static void AddRange(XElement owner, IValueSink sink)
    {
        foreach (XElement bound in owner.Element(Seis + "ForecastInt")!.Elements())
        {
            sink.Add((int)XmlReaderAlerts.IntensityOf(bound.Value));
        }
    }

    private static void AddTime(XElement? time, IValueSink sink)
    {
        if (time is not null)
        {
            sink.Add(XmlConvert.ToDateTimeOffset(time.Value));
        }
    }

    private static void AddNumber(XElement? number, IValueSink sink)
    {
        if (number is not null && XmlConvert.ToDouble(number.Value) is var value && !double.IsNaN(value))
        {
            sink.Add(value);
        }
    }
}
