namespace JmaFast.Cli;

/// <summary>
/// A value of <c>--kind</c>: a family, a hazard, a kind as <c>decode</c> names it, a data type code or a Control/Title.
/// </summary>
internal sealed record KindName(TelegramFamily? Family, Hazard? Hazard, TelegramKind[] Kinds)
{
    /// <summary>The hazards that have no family of the same name.</summary>
    public static readonly Hazard[] Hazards =
        [.. Enum.GetValues<Hazard>()
            .Where(hazard => hazard != JmaFast.Hazard.None && !Enum.IsDefined(typeof(TelegramFamily), $"{hazard}"))];

    public static bool TryParse(string text, out KindName name)
    {
        TelegramKind titled = TelegramKind.FromUtf8(Terminal.Utf8.GetBytes(text));
        name = new KindName(
            Enum.GetValues<TelegramFamily>().Cast<TelegramFamily?>().FirstOrDefault(family => Is($"{family}")),
            Hazards.Cast<Hazard?>().FirstOrDefault(hazard => Is($"{hazard}")),
            titled != TelegramKind.Unknown
                ? [titled]
                : [.. Enum.GetValues<TelegramKind>().Where(kind => Is($"{kind}") || kind.DataTypeCodes.Split(' ').Any(Is))]);
        return text.Length > 0 && (name.Family is not null || name.Hazard is not null || name.Kinds.Length > 0);

        bool Is(string word) => word.Equals(text, StringComparison.OrdinalIgnoreCase);
    }

    public bool Covers(TelegramKind kind, TelegramFamily family, Hazard hazard) =>
        family == Family || hazard == Hazard || Kinds.Contains(kind);
}
