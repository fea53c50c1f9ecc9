using System.Runtime.CompilerServices;
using JmaFast.Seismology;

namespace JmaFast;

/// <summary>A forecast range of seismic intensity. Either end may be unknown.</summary>
/// <param name="From">The lower end.</param>
/// <param name="To">The upper end; <see cref="SeismicIntensity.Over"/> means "<paramref name="From"/> or more".</param>
public readonly record struct IntensityRange(SeismicIntensity From, SeismicIntensity To)
{
    /// <summary>Whether the range has no upper end.</summary>
    public bool IsOpenEnded => To is SeismicIntensity.Over or SeismicIntensity.Unknown;

    /// <summary>The one intensity to show: the upper end, or the lower end of an open range.</summary>
    public SeismicIntensity Highest => IsOpenEnded ? From : To;

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static IntensityRange Of(ForecastInt range) =>
        new(SeismicIntensity.FromUtf8(range.From.Span), SeismicIntensity.FromUtf8(range.To.Span));
}

/// <summary>A forecast range of long-period ground motion. Either end may be unknown.</summary>
/// <param name="From">The lower end.</param>
/// <param name="To">The upper end; <see cref="LongPeriodClass.Over"/> means "<paramref name="From"/> or more".</param>
public readonly record struct LongPeriodRange(LongPeriodClass From, LongPeriodClass To)
{
    /// <summary>Whether the range has no upper end.</summary>
    public bool IsOpenEnded => To is LongPeriodClass.Over or LongPeriodClass.Unknown;

    /// <summary>The one class to show: the upper end, or the lower end of an open range.</summary>
    public LongPeriodClass Highest => IsOpenEnded ? From : To;

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static LongPeriodRange Of(ForecastLgInt range) =>
        new(LongPeriodClass.FromUtf8(range.From.Span), LongPeriodClass.FromUtf8(range.To.Span));
}
