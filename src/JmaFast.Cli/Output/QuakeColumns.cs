using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>The columns that describe a hypocentre in CSV. Positions are in the world datum.</summary>
internal static class QuakeColumns
{
    public static readonly string[] Names = ["quakeTime", "epicentre", "latitude", "longitude", "depthKm", "magnitude"];

    public static string[] Of(QuakeRecord? quake)
    {
        GeoPoint? position = quake is { Latitude: { } north, Longitude: { } east }
            ? new GeoPoint(north, east, null, quake.Datum).ToWorld()
            : null;
        return
        [
            Csv.Time(quake?.AnnouncedTime),
            Csv.Text(quake?.Name),
            Csv.Number(position?.Latitude),
            Csv.Number(position?.Longitude),
            Csv.Number(quake?.DepthKm),
            quake is { MagnitudeState: MagnitudeState.Above8 }
                ? Csv.Text(Wording.MagnitudeOf(quake))
                : Csv.Number(quake?.Magnitude),
        ];
    }
}
