using JmaFast.Writing;

namespace JmaFast.Composing;

/// <summary>Writes the early warnings and the reports of an invented earthquake.</summary>
internal static class QuakeTelegrams
{
    /// <summary>Once intensity 5- is expected anywhere, every area that expects 4 is warned.</summary>
    public static bool Warns(IEnumerable<Shaking> areas) => areas.Any(area => area.Intensity >= SeismicIntensity.FiveLower);

    public static byte[] EarlyWarning(Envelope envelope, Hypocentre hypocentre, IReadOnlyList<Shaking> shaking, bool isFinal)
    {
        List<Shaking> areas =
            [.. shaking.Where(area => area.Intensity >= SeismicIntensity.Four)
                .OrderByDescending(area => area.Intensity)
                .DistinctBy(area => area.Area)];
        bool warns = envelope.Kind == TelegramKind.EewWarning || Warns(areas);
        var warning = new Coded(TelegramKind.EewWarning.Text, "31");
        Announcement[] announcements =
        [
            new("緊急地震速報（府県予報区）", warning, PlaceKind.EewPrefecture, areas.Select(area => area.EewPrefecture).Distinct()),
            new("緊急地震速報（細分区域）", warning, PlaceKind.QuakeArea, areas.Select(area => area.Area)),
        ];
        return envelope.Write(WriteBody, warns && areas.Count > 0 ? announcements : []);

        void WriteBody(ReportWriter report)
        {
            SeismologyBodyWriter body = report.SeismologyBody();
            hypocentre.Write(body);
            if (shaking.Count > 0)
            {
                SeismologyIntensityDetailWriter forecast = body.Intensity().Forecast();
                WriteRange(forecast.ForecastInt(), shaking.Max(area => area.Intensity), hypocentre.IsAssumed);

                // A prefecture comes once for each of its areas.
                areas.ForEach(area => WriteForecast(forecast.Pref(), area, warns, hypocentre.IsAssumed, envelope.SentAt));
            }

            body.NextAdvisory(isFinal ? "この情報をもって、緊急地震速報：最終報とします。" : null);
            if (warns)
            {
                body.Comments().WarningComment().CodeType("固定付加文").Text("強い揺れに警戒してください。").Code("0201");
            }
        }
    }

    /// <summary>Writes any report. A flash has only the areas, and the reports on the hypocentre have no intensities.</summary>
    /// <param name="envelope">Its kind says which report it is.</param>
    /// <param name="hypocentre">The quake.</param>
    /// <param name="shaking">An area may come several times, with towns of different intensities.</param>
    /// <param name="outlook">
    /// What it says of a tsunami, if anything: that there is no threat, or that a warning is in force.
    /// </param>
    public static byte[] Report(Envelope envelope, Hypocentre hypocentre, IReadOnlyList<Shaking> shaking, TsunamiOutlook? outlook)
    {
        bool isFlash = envelope.Kind == TelegramKind.IntensityFlash;
        bool isWhole = envelope.Kind == TelegramKind.HypocenterAndIntensity;
        DateTimeOffset? felt = isFlash ? hypocentre.Origin + Hypocentre.DetectionDelay : null;
        return (envelope with { Title = isWhole ? "震源・震度情報" : null, Target = felt }).Write(report =>
        {
            SeismologyBodyWriter body = report.SeismologyBody();
            if (!isFlash)
            {
                hypocentre.Write(body);
            }

            if ((isFlash || isWhole) && shaking.Count > 0)
            {
                WriteObservation(body.Intensity().Observation(), shaking, hasTowns: isWhole);
            }

            if (outlook is not null)
            {
                (string text, string code) = outlook == TsunamiOutlook.WarningInForce
                    ? ("津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。", "0211")
                    : ("この地震による津波の心配はありません。", "0215");
                body.Comments().ForecastComment().CodeType("固定付加文").Text(text).Code(code);
            }
        });
    }

    private static void WriteRange(SeismologyForecastIntWriter range, SeismicIntensity intensity, bool isOpen) =>
        range.From(intensity.Text).To(isOpen ? SeismicIntensity.Over.Text : intensity.Text);

    private static void WriteForecast(
        SeismologyIntensityPrefWriter prefecture, Shaking shaking, bool warns, bool isAssumed, DateTimeOffset now)
    {
        // An assumed hypocentre gives no arrival time, and JMA writes the present time in its place.
        DateTimeOffset? arrival = isAssumed ? now : shaking.Arrival;
        bool hasArrived = !isAssumed && !(arrival > now);
        EewArrival predicted = hasArrived ? EewArrival.Arrived : EewArrival.Expected;
        var kind = EewCode.From(warns, isAssumed ? EewArrival.NotPredicted : predicted);
        SeismologyIntensityAreaWriter area = prefecture.Name(shaking.EewPrefecture.Name).Code(shaking.EewPrefecture.Code)
            .Area().Name(shaking.Area.Name).Code(shaking.Area.Code);
        area.Category().Kind().Name(kind.Names).Code(kind.Text);
        WriteRange(area.ForecastInt(), shaking.Intensity, isAssumed);
        area.ArrivalTime(hasArrived ? null : Envelope.InJapan(arrival)).Condition(hasArrived ? "既に主要動到達と推測" : null);
    }

    private static void WriteObservation(
        SeismologyIntensityDetailWriter observation, IReadOnlyList<Shaking> shaking, bool hasTowns)
    {
        observation.MaxInt(HighestOf(shaking));
        IEnumerable<Shaking> strongestFirst =
            shaking.OrderBy(each => each.Intensity == SeismicIntensity.NotReceived).ThenByDescending(each => each.Intensity);
        foreach (IGrouping<Prefecture, Shaking> inPrefecture in strongestFirst.GroupBy(each => each.Prefecture))
        {
            SeismologyIntensityPrefWriter prefecture =
                observation.Pref()
                    .Name(inPrefecture.Key.JapaneseName)
                    .Code(inPrefecture.Key.Text)
                    .MaxInt(HighestOf(inPrefecture));
            foreach (IGrouping<Coded, Shaking> inArea in inPrefecture.GroupBy(each => each.Area))
            {
                SeismologyIntensityAreaWriter area =
                    prefecture.Area().Name(inArea.Key.Name).Code(inArea.Key.Code).MaxInt(HighestOf(inArea));
                foreach (Shaking each in inArea.Where(_ => hasTowns))
                {
                    WriteTowns(area, each);
                }
            }
        }
    }

    private static void WriteTowns(SeismologyIntensityAreaWriter area, Shaking shaking)
    {
        string? measured = HighestOf([shaking]);
        foreach (Coded town in shaking.Towns)
        {
            SeismologyIntensityCityWriter city =
                area.City()
                    .Name(town.Name)
                    .Code(town.Code)
                    .MaxInt(measured)
                    .Condition(measured is null ? shaking.Intensity.Text : null);
            if (shaking.Station is not null)
            {
                city.IntensityStation().Name(shaking.Station).Code(town.Code).Int(shaking.Intensity.Text);
            }
        }
    }

    // A reading that has not been received is no maximum.
    private static string? HighestOf(IEnumerable<Shaking> shaking) =>
        shaking.Where(each => each.Intensity != SeismicIntensity.NotReceived).MaxBy(each => each.Intensity)?.Intensity.Text;
}
