namespace JmaFast.Sources;

/// <summary>Tells a telegram's kind from its data type code, such as VXSE53, before it is read.</summary>
internal static class DataTypeCodes
{
    private const int CodeLength = 6;

    private static readonly ILookup<string, TelegramKind> Kinds = Enum.GetValues<TelegramKind>()
        .SelectMany(kind => kind.DataTypeCodes.Split(' ', StringSplitOptions.RemoveEmptyEntries), (kind, code) => (kind, code))
        .ToLookup(pair => pair.code, pair => pair.kind);

    private static readonly Dictionary<string, int> Urgencies =
        Kinds.ToDictionary(kinds => kinds.Key, kinds => kinds.Max(Urgency.Of));

    /// <summary>The kinds that a code may carry, or Unknown alone.</summary>
    public static TelegramKind[] KindsOf(string code) =>
        [.. Kinds[code].Concat(Kinds[RangeOf(code)]).DefaultIfEmpty(TelegramKind.Unknown)];

    /// <summary>The urgency of the gravest of those kinds.</summary>
    public static int UrgencyOf(string code) =>
        Urgencies.TryGetValue(code, out int urgency) || Urgencies.TryGetValue(RangeOf(code), out urgency)
            ? urgency
            : Urgency.Of(TelegramKind.Unknown);

    // The table writes ii for a range of numbers.
    private static string RangeOf(string code) => code.Length == CodeLength ? code[..4] + "ii" : "";
}
