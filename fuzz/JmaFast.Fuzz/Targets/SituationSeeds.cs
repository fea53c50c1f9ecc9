namespace JmaFast.Fuzz.Targets;

/// <summary>Short runs of telegrams that bear on one another.</summary>
internal static class SituationSeeds
{
    private static readonly string[] Runs =
    [
        "digest-late-warning surge-warning digest-all-clear",
        "surge-warning surge-notice level-4-in-notice surge-notice-ends",
        "level-4-in-notice landslide-lifted",
        "flood-level-5 flood-lifted",
        "nankai-investigating nankai-advisory subsequent-quake",
        "eew-regions quake-late-flash quake-minute quake-intensities",
        "tsunami-late-information tsunami-lifted",
        "eew-forecast eew earthquake tsunami-warning",
    ];

    // Two copies of a telegram tie in every way, so one edit makes them a conflict or a sequence.
    public static IEnumerable<byte[]> All() =>
    [
        .. TelegramRecipe.Names.Select(name =>
            Joined(TelegramRecipe.For(name, "発表"), TelegramRecipe.For(name, "発表"), TelegramRecipe.For(name, "取消"))),
        .. Runs.Select(run => Joined(run.Split(' ').Select(name => TelegramRecipe.For(name, "発表")))),
        .. Runs.Select(run => Joined(run.Split(' ').TakeLast(2).Select(name => TelegramRecipe.Make(TelegramRecipe.For(name))))),
    ];

    private static byte[] Joined(params IEnumerable<byte[]> parts) =>
        [.. parts.SelectMany(part => part.Prepend(SituationTarget.Separator)).Skip(1)];
}
