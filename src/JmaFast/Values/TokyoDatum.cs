namespace JmaFast.Values;

/// <summary>Moves a position from the Bessel ellipsoid of the Tokyo datum to GRS 80, through earth-centred coordinates.</summary>
internal static class TokyoDatum
{
    private const double BesselRadius = 6377397.155;
    private const double BesselFlattening = 1 / 299.152813;
    private const double WorldRadius = 6378137;
    private const double WorldFlattening = 1 / 298.257222101;

    // The shift of the centre in metres, from Tokyo97 to ITRF94.
    private const double ShiftX = -146.414;
    private const double ShiftY = 507.337;
    private const double ShiftZ = 680.507;

    public static GeoPoint ToWorld(GeoPoint point)
    {
        const double BesselSquared = BesselFlattening * (2 - BesselFlattening);
        const double WorldSquared = WorldFlattening * (2 - WorldFlattening);

        (double sinLatitude, double cosLatitude) = Math.SinCos(double.DegreesToRadians(point.Latitude));
        (double sinLongitude, double cosLongitude) = Math.SinCos(double.DegreesToRadians(point.Longitude));
        double normal = BesselRadius / Math.Sqrt(1 - (BesselSquared * sinLatitude * sinLatitude));
        double x = (normal * cosLatitude * cosLongitude) + ShiftX;
        double y = (normal * cosLatitude * sinLongitude) + ShiftY;
        double z = (normal * (1 - BesselSquared) * sinLatitude) + ShiftZ;

        // Bowring's formula, which needs no iteration this close to the surface.
        double axial = double.Hypot(x, y);
        (double sin, double cos) = Math.SinCos(Math.Atan2(z, axial * (1 - WorldFlattening)));
        double latitude = Math.Atan2(
            z + (WorldSquared * WorldRadius / (1 - WorldFlattening) * sin * sin * sin),
            axial - (WorldSquared * WorldRadius * cos * cos * cos));
        return new GeoPoint(
            double.RadiansToDegrees(latitude),
            double.RadiansToDegrees(Math.Atan2(y, x)),
            point.HeightMetres,
            GeodeticDatum.World);
    }
}
