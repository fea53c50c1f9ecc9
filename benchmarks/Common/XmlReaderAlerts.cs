using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// The peer of <see cref="ViewAlerts"/>: one forward pass with a shared name table, taking only the strings that it needs.
/// It is spared the framing: each buffer that it gets is one whole telegram.
/// </summary>
internal sealed class XmlReaderAlerts
{
    private readonly XmlReaderSettings _settings =
        new() { NameTable = new NameTable(), IgnoreWhitespace = true, IgnoreComments = true };
    private XmlReader _reader = null!;
    private IValueSink _sink = null!;

    public void Read(ReadOnlySequence<byte> telegram, IValueSink sink)
    {
        ArraySegment<byte> bytes = telegram.IsSingleSegment
            && MemoryMarshal.TryGetArray(telegram.First, out ArraySegment<byte> array)
            ? array
            : telegram.ToArray();
        using var reader = XmlReader.Create(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), _settings);
        (_reader, _sink) = (reader, sink);
        while (!reader.EOF)
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : null)
            {
                case "Status":
                    sink.Add(Text() == "通常");
                    break;
                case "InfoType":
                    sink.Add(Text() == "取消");
                    break;
                case "EventID":
                    sink.AddText(Text());
                    break;
                case "ReportDateTime":
                    sink.Add(XmlConvert.ToDateTimeOffset(Text()));
                    break;
                case "Headline" or "CodeDefine" or "Comments":
                    reader.Skip();
                    break;
                case "Earthquake":
                    ReadQuake();
                    break;
                case "ForecastInt":
                    ReadRange();
                    break;
                case "Area":
                    ReadEewArea();
                    break;
                case "Item":
                    ReadCoast();
                    break;
                default:
                    reader.Read();
                    break;
            }
        }
    }

    public static SeismicIntensity IntensityOf(string text) => text switch
    {
        "0" => SeismicIntensity.Zero,
        "1" => SeismicIntensity.One,
        "2" => SeismicIntensity.Two,
        "3" => SeismicIntensity.Three,
        "4" => SeismicIntensity.Four,
        "5-" => SeismicIntensity.FiveLower,
        "5+" => SeismicIntensity.FiveUpper,
        "6-" => SeismicIntensity.SixLower,
        "6+" => SeismicIntensity.SixUpper,
        "7" => SeismicIntensity.Seven,
        "over" => SeismicIntensity.Over,
        _ => SeismicIntensity.Unknown,
    };

    public static TsunamiLevel LevelOf(string code) => code switch
    {
        "52" or "53" => TsunamiLevel.MajorWarning,
        "51" => TsunamiLevel.Warning,
        "62" => TsunamiLevel.Advisory,
        "71" or "72" or "73" => TsunamiLevel.Forecast,
        "50" or "60" => TsunamiLevel.Lifted,
        "00" => TsunamiLevel.None,
        _ => TsunamiLevel.Unknown,
    };

    private void ReadQuake()
    {
        for (int depth = Enter(); Next(depth) is { } name;)
        {
            switch (name)
            {
                case "OriginTime":
                    _sink.Add(XmlConvert.ToDateTimeOffset(Text()));
                    break;
                case "Name":
                    _sink.AddText(Text());
                    break;
                case "Coordinate":
                    ReadPosition(Text(), _sink);
                    break;
                case "Magnitude":
                    ReadNumber();
                    break;
                default:
                    _reader.Read();
                    break;
            }
        }
    }

    private void ReadEewArea()
    {
        string kind = "";
        for (int depth = Enter(); Next(depth) is { } name;)
        {
            switch (name)
            {
                case "Name" or "Code" when _reader.Depth == depth + 1:
                    _sink.AddText(Text());
                    break;
                case "Code":
                    kind = Text();
                    _sink.Add(kind[0] == '1');
                    break;
                case "ForecastInt":
                    ReadRange();
                    break;
                case "ArrivalTime" when kind is "00" or "10":
                    _sink.Add(XmlConvert.ToDateTimeOffset(Text()));
                    break;
                case "LastKind":
                    _reader.Skip();
                    break;
                default:
                    _reader.Read();
                    break;
            }
        }
    }

    private void ReadCoast()
    {
        for (int depth = Enter(); Next(depth) is { } name;)
        {
            switch (name)
            {
                case "Name" or "Code" when _reader.Depth == depth + 2:
                    _sink.AddText(Text());
                    break;
                case "Code":
                    _sink.Add((int)LevelOf(Text()));
                    break;
                case "ArrivalTime":
                    _sink.Add(XmlConvert.ToDateTimeOffset(Text()));
                    break;
                case "TsunamiHeight":
                    ReadNumber();
                    break;
                case "LastKind" or "Station":
                    _reader.Skip();
                    break;
                default:
                    _reader.Read();
                    break;
            }
        }
    }

    private void ReadRange()
    {
        for (int depth = Enter(); Next(depth) is not null;)
        {
            _sink.Add((int)IntensityOf(Text()));
        }
    }

    // Latitude and longitude in degrees, then the height in metres.
    public static void ReadPosition(ReadOnlySpan<char> text, IValueSink sink)
    {
        for (int part = 0; text.Length > 1; part++)
        {
            int length = text[1..].IndexOfAny("+-/") + 1;
            double value = double.Parse(text[..length], CultureInfo.InvariantCulture);
            sink.Add(part < 2 ? value : Math.Abs(value) / 1000);
            text = text[length..];
        }
    }

    private void ReadNumber()
    {
        if (XmlConvert.ToDouble(Text()) is var number && !double.IsNaN(number))
        {
            _sink.Add(number);
        }
    }

    private string Text() => _reader.ReadElementContentAsString().Trim();

    private int Enter()
    {
        int depth = _reader.Depth;
        _reader.Read();
        return depth;
    }

    /// <summary>The name of the next element inside the one at <paramref name="depth"/>, or null at its end.</summary>
    private string? Next(int depth)
    {
        while (_reader.Depth > depth && _reader.NodeType != XmlNodeType.Element)
        {
            _reader.Read();
        }

        return _reader.Depth > depth ? _reader.LocalName : null;
    }
}
