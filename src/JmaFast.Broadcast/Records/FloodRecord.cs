using System.Text.Json.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast;

/// <summary>A flood warning or advisory for one stretch of a river.</summary>
public sealed record FloodRecord
{
    /// <inheritdoc cref="FloodAlert.AreaCode"/>
    public string? AreaCode { get; init; }

    /// <inheritdoc cref="FloodAlert.AreaName"/>
    public string? AreaName { get; init; }

    /// <inheritdoc cref="FloodAlert.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="FloodAlert.KindCode"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="FloodAlert.KindName"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="FloodAlert.Rank"/>
    [JsonConverter(typeof(CamelCaseEnumConverter<WarningRank>))]
    public WarningRank Rank { get; init; }

    /// <inheritdoc cref="FloodAlert.Level"/>
    public int? Level { get; init; }

    /// <inheritdoc cref="FloodAlert.IsInForce"/>
    [JsonPropertyName("inForce")]
    public bool IsInForce { get; init; }

    /// <summary>
    /// The municipalities that may be flooded, each once. A later report may list fewer while the flood goes on, and
    /// a lifting lists none.
    /// </summary>
    public IReadOnlyList<PlaceRecord> Cities { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="FloodAlert.Rivers"/>
    public IReadOnlyList<PlaceRecord> Rivers { get; init => field = Frozen.Of(value); } = Frozen<PlaceRecord>.Empty;

    /// <inheritdoc cref="FloodAlert.Stations"/>
    public IReadOnlyList<FloodStationRecord> Stations { get; init => field = Frozen.Of(value); } =
        Frozen<FloodStationRecord>.Empty;

    /// <summary>The districts that may be flooded, by municipality and station.</summary>
    public IReadOnlyList<FloodPlainRecord> Plains { get; init => field = Frozen.Of(value); } = Frozen<FloodPlainRecord>.Empty;

    /// <inheritdoc cref="FloodAlert.Statements"/>
    public IReadOnlyList<FloodStatementRecord> Statements { get; init => field = Frozen.Of(value); } =
        Frozen<FloodStatementRecord>.Empty;

    internal static FloodRecord From(FloodAlert alert) => From(alert, Copy.List(alert.Plains, FloodPlainRecord.From));

    private static FloodRecord From(FloodAlert alert, IReadOnlyList<FloodPlainRecord> plains) => new()
    {
        AreaCode = Copy.Text(alert.AreaCode),
        AreaName = Copy.Text(alert.AreaName),
        Prefectures = alert.Prefectures,
        Code = Copy.Text(alert.KindCode),
        Name = Copy.Text(alert.KindName),
        Rank = alert.Rank,
        Level = alert.Level,
        IsInForce = alert.IsInForce,
        Cities = CitiesOf(plains),
        Rivers = Copy.List(alert.Rivers, PlaceRecord.From),
        Stations = Copy.List(alert.Stations, FloodStationRecord.From),
        Plains = plains,
        Statements = Copy.List(alert.Statements, FloodStatementRecord.From),
    };

    private static IReadOnlyList<PlaceRecord> CitiesOf(IReadOnlyList<FloodPlainRecord> plains) => Frozen.Of(plains
        .Where(plain => (plain.CityCode ?? plain.CityName) is not null)
        .Select(plain => new PlaceRecord { Code = plain.CityCode, Name = plain.CityName, Prefectures = plain.Prefectures })
        .Distinct());
}

/// <summary>The districts of one municipality that a river may flood.</summary>
public sealed record FloodPlainRecord
{
    /// <inheritdoc cref="FloodPlain.CityCode"/>
    public string? CityCode { get; init; }

    /// <inheritdoc cref="FloodPlain.CityName"/>
    public string? CityName { get; init; }

    /// <inheritdoc cref="FloodPlain.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <summary>The names of the districts. It is empty when the telegram names none.</summary>
    public IReadOnlyList<string> Districts { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <inheritdoc cref="FloodPlain.StationName"/>
    public string? StationName { get; init; }

    /// <inheritdoc cref="FloodPlain.IsFlooding"/>
    [JsonPropertyName("flooding")]
    public bool IsFlooding { get; init; }

    internal static FloodPlainRecord From(FloodPlain plain) => new()
    {
        CityCode = Copy.Text(plain.CityCode),
        CityName = Copy.Text(plain.CityName),
        Prefectures = plain.Prefectures,
        Districts = Copy.Words(plain.Districts),
        StationName = Copy.Text(plain.StationName),
        IsFlooding = plain.IsFlooding,
    };
}

/// <summary>
/// The water at one station on a river. Its levels run from 0 to 5, and say which of the station's marks the water has passed.
/// </summary>
public sealed record FloodStationRecord
{
    /// <inheritdoc cref="FloodStation.Code"/>
    public string? Code { get; init; }

    /// <inheritdoc cref="FloodStation.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="FloodStation.Prefectures"/>
    public PrefectureSet Prefectures { get; init; }

    /// <inheritdoc cref="FloodStation.Location"/>
    public string? Location { get; init; }

    /// <inheritdoc cref="FloodStation.WaterLevelMetres"/>
    public double? WaterLevelMetres { get; init; }

    /// <inheritdoc cref="FloodStation.Level"/>
    public int? Level { get; init; }

    /// <inheritdoc cref="FloodStation.HighestLevel"/>
    public int? HighestLevel { get; init; }

    internal static FloodStationRecord From(FloodStation station) => new()
    {
        Code = Copy.Text(station.Code),
        Name = Copy.Text(station.Name),
        Prefectures = station.Prefectures,
        Location = Copy.Text(station.Location),
        WaterLevelMetres = station.WaterLevelMetres,
        Level = station.Level,
        HighestLevel = station.HighestLevel,
    };
}

/// <summary>What a flood telegram says of the river at one station, and what people there should do.</summary>
public sealed record FloodStatementRecord
{
    /// <inheritdoc cref="FloodStatement.StationCode"/>
    public string? StationCode { get; init; }

    /// <inheritdoc cref="FloodStatement.StationName"/>
    public string? StationName { get; init; }

    /// <inheritdoc cref="FloodStatement.Text"/>
    public string? Text { get; init; }

    internal static FloodStatementRecord From(FloodStatement statement) => new()
    {
        StationCode = Copy.Text(statement.StationCode),
        StationName = Copy.Text(statement.StationName),
        Text = Copy.Text(statement.Text),
    };
}
