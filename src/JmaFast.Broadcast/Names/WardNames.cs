namespace JmaFast.Broadcast;

/// <summary>JMA's tables call a ward 大阪中央区, and its headlines call it 大阪市中央区 or 中央区.</summary>
internal static class WardNames
{
    /// <summary>Those two other names of each ward, with the readings that follow from its own and its city's.</summary>
    public static IEnumerable<NameEntry> OtherNamesOf(NameEntry[] entries)
    {
        NameEntry[] towns = [.. entries.Where(entry => entry is { Table: NameTable.Town, Known.Kana: not null }).Distinct()];
        ILookup<string, NameEntry> cities =
            towns.Where(town => town is { Name: [_, .., '市'], Known.Kana: [.., 'し'] }).ToLookup(PrefectureOf);
        foreach (NameEntry ward in towns.Where(town => town.Name.EndsWith('区')))
        {
            NameEntry? city = cities[PrefectureOf(ward)].FirstOrDefault(each => IsWardOf(ward, each));
            if (city is not null)
            {
                (string name, string kana) =
                    (ward.Name[(city.Name.Length - 1)..], ward.Known.Kana![(city.Known.Kana!.Length - 1)..]);
                yield return ward with { Name = name, Known = new(kana, null) };
                yield return ward with { Name = city.Name + name, Known = new(city.Known.Kana + kana, null) };
            }
        }
    }

    private static string PrefectureOf(NameEntry town) => town.Code[..2];

    private static bool IsWardOf(NameEntry ward, NameEntry city) =>
        ward.Name.StartsWith(city.Name[..^1], StringComparison.Ordinal)
        && !ward.Name.StartsWith(city.Name, StringComparison.Ordinal)
        && ward.Known.Kana!.StartsWith(city.Known.Kana![..^1], StringComparison.Ordinal);
}
