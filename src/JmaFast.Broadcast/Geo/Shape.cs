namespace JmaFast.Broadcast;

/// <summary>A polygon or line of a telegram, with what the elements around it say of it.</summary>
internal sealed record Shape
{
    private static readonly Shape Nothing = new();

    public bool IsPolygon { get; private init; }

    /// <summary>Its points; none when any is malformed.</summary>
    public List<GeoPoint> Points { get; private init; } = [];

    /// <summary>What holds there, such as 多量の降灰 or 寒冷前線.</summary>
    public string? Name { get; private init; }

    public string? AreaName { get; private init; }

    public string? Condition { get; private init; }

    public double? PressureHpa { get; private init; }

    public DateTimeOffset? Start { get; private init; }

    public DateTimeOffset? End { get; private init; }

    /// <summary>The body's shapes, or the headline's when the body has none: it repeats them otherwise.</summary>
    public static List<Shape> In(Report report)
    {
        var shapes = new List<Shape>();
        Add(report.AsElement().Child("Body"u8), Nothing, shapes);
        if (shapes.Count == 0)
        {
            Add(report.Head.AsElement(), Nothing, shapes);
        }

        return shapes;
    }

    private static void Add(TelegramElement element, Shape around, List<Shape> shapes)
    {
        Utf8Text name = element.Name;
        if ((name == "Polygon"u8 || name == "Line"u8) && element.IsKnown)
        {
            var points = new List<GeoPoint>();
            foreach (GeoPoint point in element.Points)
            {
                points.Add(point);
            }

            shapes.Add(
                around with
                {
                    IsPolygon = name == "Polygon"u8,
                    Points = points,
                    Condition = TextOf(element.Attribute("condition"u8)),
                });
            return;
        }

        around = name switch
        {
            _ when name == "Item"u8 =>
                around with { Name = NameOf(element.Child("Kind"u8)), AreaName = AreaNameOf(element.Child("Area"u8)) },
            _ when name == "Kind"u8 => around with { Name = NameOf(element) },
            _ when name == "Area"u8 => around with { AreaName = AreaNameOf(element) },
            _ when name == "IsobarPart"u8 => around with { PressureHpa = PressureOf(element) },
            _ when name == "MeteorologicalInfo"u8 => around with { Start = element.Child("DateTime"u8).Time },
            _ when name == "AshInfo"u8 =>
                around with { Start = element.Child("StartTime"u8).Time, End = element.Child("EndTime"u8).Time },
            _ => around,
        };
        foreach (TelegramElement child in element.Children)
        {
            Add(child, around, shapes);
        }
    }

    private static string? NameOf(TelegramElement kind) =>
        TextOf(kind.Child("Name"u8).Text) ?? TextOf(kind.Child("Property"u8).Child("Type"u8).Text);

    private static string? AreaNameOf(TelegramElement area) => TextOf(area.Child("Name"u8).Text);

    private static double? PressureOf(TelegramElement isobar) =>
        isobar.Child("Pressure"u8).Number is { } hpa && double.IsFinite(hpa) ? hpa : null;

    private static string? TextOf(Utf8Text text) => text.IsEmpty ? null : text.ToString();
}
