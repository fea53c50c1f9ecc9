namespace JmaFast.Broadcast;

/// <summary>An ash warning holds in each municipality until a telegram lifts it there. Ash forecasts are not state.</summary>
internal static class AshRule
{
    public static Subject[]? Read(Report report, Stamp stamp)
    {
        if (!AshAlert.TryRead(report, out AshAlert ash))
        {
            return report.Kind == TelegramKind.Unknown ? null : [];
        }

        IReadOnlyList<(string, SituationAlert?)> places =
            Copy.List(ash.Cities.IsEmpty ? ash.Prefectures : ash.Cities, warning => PlaceOf(warning, stamp));
        return places.Count == 0 && !stamp.IsCancellation
            ? null
            : [AlertSeries.ByPlace("ash", $"office/{stamp.Office}", stamp, places)];
    }

    private static (string, SituationAlert?) PlaceOf(AshWarning warning, Stamp stamp)
    {
        SituationAlert alert = stamp.Alert(Hazard.Ash, "")
            .In(
                "ash",
                new() { Code = Copy.Text(warning.Code), Name = Copy.Text(warning.Name), Prefectures = warning.Prefectures }) with
        {
            Code = Copy.Text(warning.Source.Kind.Code),
            Name = Copy.Text(warning.KindName),
            Rank = Severity.RankOf(warning.Level),
        };
        return (alert.Id, warning.IsInForce ? alert : null);
    }
}
