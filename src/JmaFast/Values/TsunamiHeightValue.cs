using JmaFast.Elements;
using JmaFast.Values;

namespace JmaFast;

/// <summary>How to read a tsunami's height.</summary>
public enum HeightQualifier
{
    /// <summary>No height is given, or its wording is not known.</summary>
    Unknown,

    /// <summary>The number as it stands.</summary>
    Exact,

    /// <summary>More than the number (超).</summary>
    Over,

    /// <summary>The number or more (以上): the wave went past the gauge's range.</summary>
    AtLeast,

    /// <summary>Less than the number (未満).</summary>
    Below,

    /// <summary>Huge (巨大), with no number: a major warning after a quake too large to size.</summary>
    Huge,

    /// <summary>High (高い), with no number: a warning after a quake too large to size.</summary>
    High,
}

/// <summary>A tsunami's height.</summary>
/// <param name="Qualifier">How to read the number, or the word that stands for it.</param>
/// <param name="Metres">The number; null when there is none, and never NaN.</param>
/// <param name="IsRising">Whether the water was still rising (上昇中).</param>
public readonly record struct TsunamiHeightValue(HeightQualifier Qualifier, double? Metres, bool IsRising)
{
    internal static TsunamiHeightValue Of(TsunamiHeight height)
    {
        Utf8Text words = height.Description;
        double? metres = height.Unit.IsEmpty || height.Unit == "m"u8 ? height.Value.Finite() : null;
        HeightQualifier qualifier = metres switch
        {
            _ when words == "巨大"u8 => HeightQualifier.Huge,
            _ when words == "高い"u8 => HeightQualifier.High,
            null => HeightQualifier.Unknown,
            _ when words.EndsWith("超"u8) => HeightQualifier.Over,
            _ when words.EndsWith("以上"u8) => HeightQualifier.AtLeast,
            _ when words.EndsWith("未満"u8) => HeightQualifier.Below,
            _ when words.EndsWith("ｍ"u8) || words.EndsWith("m"u8) => HeightQualifier.Exact,
            _ => HeightQualifier.Unknown,
        };
        return new(qualifier, metres, height.Condition.Contains("上昇中"u8));
    }
}
