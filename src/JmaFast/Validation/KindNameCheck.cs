using JmaFast.Composing;

namespace JmaFast.Validation;

/// <summary>Holds the name of a kind of warning against its code, by the code table that its telegram uses.</summary>
internal static class KindNameCheck
{
    private static readonly Dictionary<string, string[]> Weather = Table<WeatherWarningCode>(code =>
        (code.Text, code.Level is { } level ? $"{code.Names} {WeatherTelegrams.LevelName(level)}{code.Names}" : code.Names));

    private static readonly Dictionary<string, string[]> Tsunami = Table<TsunamiCode>(code => (code.Text, code.Names));
    private static readonly Dictionary<string, string[]> Eew = Table<EewCode>(code => (code.Text, code.Names));
    private static readonly Dictionary<string, string[]> Nankai = Table<NankaiCode>(code => (code.Text, code.Names));
    private static readonly Dictionary<string, string[]> Volcano = Table<VolcanicCode>(code => (code.Text, code.Names));

    /// <summary>What the code stands for, as the end of a sentence, if the name is not its own. Otherwise null.</summary>
    public static string? Objection(TelegramKind kind, bool isInHead, Utf8Text name, Utf8Text code)
    {
        if (kind.Hazard == Hazard.Flood)
        {
            return isInHead ? ObjectionToFlood(FloodCode.FromUtf8(name.Span), FloodCode.FromUtf8(code.Span)) : null;
        }

        // The headline of an early warning has codes of another table.
        Dictionary<string, string[]>? table = kind.Family switch
        {
            TelegramFamily.WeatherWarning => Weather,
            TelegramFamily.Tsunami => Tsunami,
            TelegramFamily.Eew when !isInHead => Eew,
            TelegramFamily.Nankai => Nankai,
            TelegramFamily.Volcano => Volcano,
            _ => null,
        };
        string written = name;
        if (table?.GetValueOrDefault(code) is { } names)
        {
            return names.Contains(written) ? null : $"which is '{names[0]}'";
        }

        // A new code with a new name is no contradiction.
        return table?.FirstOrDefault(each => each.Value.Contains(written)).Key is { } own ? $"but that of {own}" : null;
    }

    // Several flood codes share one name, and differ only in how the level was reached.
    private static string? ObjectionToFlood(FloodCode named, FloodCode coded)
    {
        if (named == FloodCode.Unknown || coded == FloodCode.Unknown || named.Level == coded.Level)
        {
            return null;
        }

        return coded.Level is { } level ? $"which is level {level}" : "which lifts the forecast";
    }

    private static Dictionary<string, string[]> Table<T>(Func<T, (string Code, string Names)> read)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Select(read)
            .Where(each => each.Code.Length > 0)
            .ToDictionary(each => each.Code, each => each.Names.Split(' '));
}
