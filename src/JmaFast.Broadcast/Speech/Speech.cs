namespace JmaFast.Broadcast;

/// <summary>
/// What one mention says aloud. Mentions with the same frame make one announcement, which has all their places and details.
/// </summary>
/// <param name="Say">Makes the sentences from a list of places and from some sentences of detail.</param>
internal sealed record Speech(Func<Phrase, Phrase, Phrase> Say)
{
    private static readonly Phrase Blank = Phrase.Of("*");

    public Phrase Place { get; init; } = Phrase.Empty;

    public Phrase Detail { get; init; } = Phrase.Empty;

    /// <summary>All but its place and its detail.</summary>
    public string Frame => Say(Place.IsEmpty ? Place : Blank, Blank);

    /// <summary>Sentences that stand alone.</summary>
    public static Speech Of(Phrase sentences) => new((_, _) => sentences);

    /// <summary>The sentence that says the gravest alerts a second time; empty for any other.</summary>
    public static Phrase RepetitionOf(SituationAlert alert, Phrase places, Wordbook voice) =>
        Severity.IsFleeAlert(alert) ? voice.Of("repeat", voice.NameOf(alert), places, voice.ActionsOf(alert)[0]) : Phrase.Empty;
}
