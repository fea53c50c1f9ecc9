using JmaFast.Broadcast;
using JmaFast.Legacy;
using JmaFast.Legacy.Xml2003;
using InfoType = JmaFast.Information.InfoType;

namespace JmaFast.Cli;

/// <summary>
/// The older formats. They have no alert views, so the drafts show their headline and what holds where, as written.
/// </summary>
internal static class OlderSummary
{
    public static void Write(Page page, LegacyReport report, TelegramSource source)
    {
        var head = new OlderHead(report);
        bool is2003 = report.Format == LegacyFormat.Xml2003;

        // The XML of 2003 states no status, so there is nothing to warn of.
        var masthead = new Masthead(
            is2003 && head.Status == Status.Unknown ? Status.Normal : head.Status, head.StatusText, head.InfoType,
            head.InfoTypeText, head.Title,
            head.Serial, head.IssuedAt, head.Office, head.Headline);
        masthead.Open(page, source);
        string format = report.Format switch
        {
            LegacyFormat.Xml2003 => "2003年のXML",
            LegacyFormat.Draft01 => "ドラフト0.1",
            _ => "ドラフト0.9",
        };
        page.Field("旧形式", format, "(すべての値は jmafast json で表示)");
        if (head.InfoType != InfoType.Cancellation)
        {
            page.Field(
                "震源",
                report.AsElement().Child("Body"u8).Child("Earthquake"u8).Child("Hypocenter"u8).Child("Area"u8)
                    .Child("Name"u8).Text);
            var entries = new List<GroupItem>();
            AddPlaces(report.AsElement(), entries);
            page.Groups(entries);
            WriteWarnings(page, report.Xml2003.Body.WarningBody);
            WriteForecast(page, report.Xml2003.Body);
        }

        masthead.Close(page, source);
    }

    private static void WriteWarnings(Page page, WarningBody body)
    {
        var entries = new List<(WarningRank Rank, GroupItem Entry)>();
        foreach (WarningArea area in body.AllAreas)
        {
            foreach (Kind kind in area.Kind)
            {
                WarningRank rank = kind.Level.ToString() switch
                {
                    _ when kind.Type == "解除"u8 => WarningRank.Unknown,
                    "警報" => WarningRank.Warning,
                    "注意報" => WarningRank.Advisory,
                    _ => WarningRank.Unknown,
                };
                entries.Add(
                    (rank,
                        new GroupItem(new Cell($"{kind.Name}{kind.Level}", Palette.Of(rank)), kind.Type, area.Name, area.Code)));
            }
        }

        page.Groups(entries.OrderByDescending(item => item.Rank).Select(item => item.Entry));
        page.Prose(body.Notice.Value);
    }

    private static void WriteForecast(Page page, Legacy.Xml2003.Body body)
    {
        var entries = new List<(string Place, GroupItem Entry)>();
        foreach (Feature feature in body.Feature)
        {
            foreach (ForecastValue value in feature.Values)
            {
                List<string> parts = [value.Text.IsEmpty ? "" : $"{value.Text}{value.Unit}"];
                foreach (Field field in value.Fields)
                {
                    parts.Add(field.Value.IsEmpty ? "" : $"{field.K}={field.Value}{value.UnitOf(field.K.Span)}");
                }

                if (Phrases.Join([.. parts]) is { Length: > 0 } words)
                {
                    entries.Add(
                        (value.Location.Name.ToString(),
                            new GroupItem(value.Name, "", Wording.TimeOf(value.Start, "d日H時", "～:") + words)));
                }
            }
        }

        foreach (var place in entries.GroupBy(item => item.Place, item => item.Entry))
        {
            page.Heading(place.Key);
            page.Groups(place);
        }
    }

    /// <summary>Finds a draft's items and intensities, whichever way its body nests them.</summary>
    private static void AddPlaces(TelegramElement element, List<GroupItem> entries)
    {
        if (element.Name == "Item"u8)
        {
            AddItem(element, entries);
        }
        else if (element.Name == "Area"u8
            && IntensityOf(element.Child("MaxInt"u8))
                .Or(IntensityOf(element.Child("ForecastInt"u8))) is { Length: > 0 } intensity)
        {
            entries.Add(
                new GroupItem(
                    new Cell($"震度{intensity}", Palette.Neutral), "", element.Child("Name"u8).Text, element.Child("Code"u8).Text));
        }

        foreach (TelegramElement child in element.Children)
        {
            AddPlaces(child, entries);
        }
    }

    private static string IntensityOf(TelegramElement intensity)
    {
        string[] ends = [intensity.Text, intensity.Child("From"u8).Text, intensity.Child("To"u8).Text];
        string words =
            string.Join('～', ends.Where(end => end != "").Distinct()).Replace("～over", "程度以上", StringComparison.Ordinal);
        return words == "" ? "" : $"{words.Replace('-', '弱').Replace('+', '強')}{intensity.Attribute("bound"u8)}";
    }

    private static void AddItem(TelegramElement element, List<GroupItem> entries)
    {
        TelegramElement category = element.Child("Category"u8);
        TelegramElement areas = element.Child("Areas"u8).Exists ? element.Child("Areas"u8) : element;
        foreach (TelegramElement kind in (category.Child("Kind"u8).Exists ? category : element).Children)
        {
            if ((kind.Name == "Kind"u8 || kind.Name == "Category"u8)
                && kind.Child("Name"u8).Text.ToString() is { Length: > 0 } name)
            {
                foreach (TelegramElement area in areas.Children)
                {
                    if (area.Name == "Area"u8)
                    {
                        string state = Phrases.Join(kind.Child("Status"u8).Text, kind.Child("Condition"u8).Text);
                        entries.Add(
                            new GroupItem(
                                new Cell(name, Palette.Neutral), state, area.Child("Name"u8).Text, area.Child("Code"u8).Text));
                    }
                }
            }
        }
    }
}
