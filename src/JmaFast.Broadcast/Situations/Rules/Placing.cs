namespace JmaFast.Broadcast;

/// <summary>Gives an alert its place.</summary>
internal static class Placing
{
    /// <summary>A copy of the alert for one place, with an id made of the prefix and that place.</summary>
    public static SituationAlert In(this SituationAlert alert, string idPrefix, PlaceRecord place) =>
        alert with
        {
            Id = $"{idPrefix}/{place.Code ?? place.Name}",
            AreaCode = place.Code,
            AreaName = place.Name,
            Prefectures = place.Prefectures,
        };
}
