using JmaFast.Values;

namespace JmaFast;

/// <summary>The reference system of a position.</summary>
public enum GeodeticDatum
{
    /// <summary>A datum that the telegram names and this library does not know.</summary>
    Unknown,

    /// <summary>The world datum, as GPS and web maps use. A position that names no datum is in it.</summary>
    World,

    /// <summary>The old Tokyo datum (日本測地系), some 450 m from the world datum.</summary>
    Tokyo,
}

/// <summary>A position.</summary>
/// <param name="Latitude">Degrees north; negative in the south.</param>
/// <param name="Longitude">Degrees east; negative in the west.</param>
/// <param name="HeightMetres">Metres above sea level, negative below it; null when the telegram gives none.</param>
/// <param name="Datum">The reference system of the two angles.</param>
public readonly record struct GeoPoint(double Latitude, double Longitude, double? HeightMetres, GeodeticDatum Datum)
{
    /// <summary>The same place in the world datum; null when its datum is unknown. The height is left as it is.</summary>
    /// <remarks>The three-parameter shift is good to some metres on the main islands, and less so on remote ones.</remarks>
    public GeoPoint? ToWorld() => Datum switch
    {
        GeodeticDatum.World => this,
        GeodeticDatum.Tokyo => TokyoDatum.ToWorld(this),
        _ => null,
    };
}
