namespace JmaFast.Broadcast;

/// <summary>Makes an alert of one warning in a weather telegram.</summary>
internal static class WeatherAlerts
{
    /// <summary>The id of a warning, which all the grades of one danger share.</summary>
    public static string IdOf(string? place, string? topic) => string.Concat("weather/", place, "/", topic);

    /// <summary>Whether it only says that the municipality has nothing, and so belongs to no cell.</summary>
    public static bool NamesNoKind(in WeatherWarning warning) =>
        warning.Kind == WeatherWarningCode.Lifted || warning.KindCode.IsEmpty;

    public static SituationAlert Of(in WeatherWarning warning, PlaceRecord place, DateTimeOffset issuedAt, Stamp stamp)
    {
        WeatherWarningCode kind = warning.Kind;
        (string? kindCode, string? kindName) =
            (kind == WeatherWarningCode.Unknown ? Copy.Text(warning.KindCode) : kind.Text, Copy.Text(warning.KindName));
        return new()
        {
            Id = IdOf(place.Code ?? place.Name, kind == WeatherWarningCode.Unknown ? kindCode ?? kindName : kind.Topic),
            Hazard = Hazard.Weather,
            AreaCode = place.Code,
            AreaName = place.Name,
            Prefectures = place.Prefectures,
            Code = kindCode,
            Name = kindName,
            Rank = Severity.RankOf(warning.Rank),
            Level = warning.Level,
            IssuedAt = issuedAt,
            EventId = stamp.EventId,
            IsFutureDated = stamp.IsFutureDated,
            Condition = Copy.Text(warning.Condition),
        };
    }
}
