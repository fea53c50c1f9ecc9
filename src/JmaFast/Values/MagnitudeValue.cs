using JmaFast.Elements;
using JmaFast.Values;

namespace JmaFast;

/// <summary>Whether a magnitude is a number.</summary>
public enum MagnitudeState
{
    /// <summary>Not known (Ｍ不明), not given or malformed.</summary>
    Unknown,

    /// <summary>A number, which may be zero or less.</summary>
    Known,

    /// <summary>A giant quake above magnitude 8, too large to size yet.</summary>
    Above8,
}

/// <summary>A magnitude.</summary>
/// <param name="State">Whether there is a number.</param>
/// <param name="Value">The number; null unless it is known, and never NaN.</param>
public readonly record struct MagnitudeValue(MagnitudeState State, double? Value)
{
    internal static MagnitudeValue Of(Magnitude magnitude) => magnitude.Value.Finite() is { } value
        ? new(MagnitudeState.Known, value)
        : new(magnitude.Description.Contains("を超える巨大地震"u8) ? MagnitudeState.Above8 : MagnitudeState.Unknown, null);
}
