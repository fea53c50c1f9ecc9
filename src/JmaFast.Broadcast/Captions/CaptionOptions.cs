namespace JmaFast.Broadcast;

/// <summary>The size and the language of a caption page, and the area that a station serves.</summary>
public sealed record CaptionOptions
{
    /// <summary>
    /// The most characters in a line, at least 8. Every character of a caption is full-width, digits and spaces
    /// too. The default is 24.
    /// </summary>
    /// <remarks>English is half-width, so its lines have twice as many characters.</remarks>
    public int LineWidth
    {
        get;
        init =>
            field = value >= 8
                ? value
                : throw new ArgumentOutOfRangeException(nameof(LineWidth), value, "A line needs at least 8 characters.");
    } = 24;

    /// <summary>The most lines on a page. The default is 3.</summary>
    public int LineCount
    {
        get;
        init =>
            field = value >= 1
                ? value
                : throw new ArgumentOutOfRangeException(nameof(LineCount), value, "A page needs at least one line.");
    } = 3;

    /// <summary>
    /// The station's prefectures; empty for the whole country. A place whose prefecture is not known is always named.
    /// </summary>
    public PrefectureSet Prefectures { get; init; }

    /// <summary>The language. The default is Japanese.</summary>
    public Language Language { get; init => field = value ?? throw new ArgumentNullException(nameof(Language)); } =
        Language.Japanese;

    /// <summary>The readings and English names of places. Null, the default, gives only those that are built in.</summary>
    public PlaceNames? Names { get; init; }

    internal bool Serves(PrefectureSet prefectures) => prefectures.Concerns(Prefectures);
}
