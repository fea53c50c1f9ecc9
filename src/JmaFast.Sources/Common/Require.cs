namespace JmaFast.Sources;

/// <summary>Checks of option values.</summary>
internal static class Require
{
    /// <summary>A positive time that a timer can hold.</summary>
    public static TimeSpan Delay(TimeSpan value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, TimeSpan.FromDays(24));
        return value;
    }

    public static int Positive(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }

    /// <summary>An HTTP address, as a folder that relative addresses resolve in.</summary>
    public static Uri HttpFolder(Uri value) => NotNull(value) is { IsAbsoluteUri: true, Scheme: "http" or "https" }
        ? new Uri(value.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/")
        : throw new ArgumentException("The base address must start with http:// or https://.", nameof(value));

    public static T NotNull<T>(T value)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(value);
        return value;
    }
}
