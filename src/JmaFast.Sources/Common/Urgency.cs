namespace JmaFast.Sources;

/// <summary>
/// How soon a message must be handled. The numbers are those of the Urgency column in <c>dictionaries/kinds.tsv</c>.
/// </summary>
internal static class Urgency
{
    public const int Routine = 0;
    public const int Warning = 1;
    public const int Tsunami = 2;
    public const int Eew = 3;

    /// <summary>A kind that is not known may be a warning.</summary>
    public static int Of(TelegramKind kind) => kind == TelegramKind.Unknown ? Warning : kind.Urgency ?? Routine;

    public static int Of(SourceMessage message) =>
        message.TryGetReport(out Report report, out _) ? Of(report.Kind, report.Family) : Routine;

    public static int Of(TelegramKind kind, TelegramFamily family) => (kind, family) switch
    {
        (TelegramKind.Unknown, TelegramFamily.Eew) => Eew,
        (TelegramKind.Unknown, TelegramFamily.Tsunami) => Tsunami,
        _ => Of(kind),
    };

    /// <summary>Whether it goes in the lane of <see cref="MergedSource.HasUrgentLane"/>.</summary>
    public static bool IsUrgent(int urgency) => Lane.Urgent.Has(urgency);
}
