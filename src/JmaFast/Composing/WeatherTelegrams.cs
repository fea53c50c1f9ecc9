using JmaFast.Writing;

namespace JmaFast.Composing;

/// <summary>One Kind of a town's item: a warning and how it has changed, or that there is none.</summary>
internal sealed record TownKind(Coded? Kind, string Status, DateTimeOffset? Since = null)
{
    public static TownKind Nothing { get; } = new(null, "発表警報・注意報はなし");

    /// <summary>A warning that goes on, under its name of 2026.</summary>
    public static TownKind Continued(WeatherWarningCode code) =>
        new(new(code.Level is { } level ? $"{WeatherTelegrams.LevelName(level)}{code.Names}" : code.Names, code.Text), "継続");

    /// <summary>The change between two warnings of one topic. <c>Lifted</c> stands for none.</summary>
    public static TownKind Change(WeatherWarningCode last, WeatherWarningCode code)
    {
        if (code == WeatherWarningCode.Lifted)
        {
            return last == code ? Nothing : Continued(last) with { Status = "解除" };
        }

        if (code == last)
        {
            return Continued(code);
        }

        bool isLowered = last != WeatherWarningCode.Lifted && code.Rank < last.Rank;
        return Continued(code) with { Status = isLowered ? $"{NameOf(last.Rank)}から{NameOf(code.Rank)}" : "発表" };
    }

    private static string NameOf(WarningRank rank) => rank switch
    {
        WarningRank.Emergency => "特別警報",
        WarningRank.Danger => "危険警報",
        WarningRank.Warning => "警報",
        _ => "注意報",
    };
}

/// <summary>What a telegram says of one town.</summary>
internal sealed record TownItem(Coded Town, IEnumerable<TownKind> Kinds);

/// <summary>Writes invented telegrams on the weather, a river and a volcano.</summary>
internal static class WeatherTelegrams
{
    public const string WarningsOfTowns = "気象警報・注意報（市町村等）";

    public static string LevelName(int level) => $"レベル{(char)('０' + level)}";

    /// <summary>A weather office for each prefecture. It is the real name for most.</summary>
    public static string OfficeOf(Prefecture prefecture) =>
        (prefecture == Prefecture.Hokkaido ? prefecture.JapaneseName : prefecture.JapaneseName[..^1]) + "地方気象台";

    /// <summary>Writes a telegram whose body has one block of towns, such as a weather warning or a tornado advisory.</summary>
    public static byte[] Towns(Envelope envelope, string type, IEnumerable<TownItem> towns) => envelope.Write(report =>
    {
        MeteorologyWarningWriter warning = report.MeteorologyBody().Warning().Type(type);
        foreach ((Coded town, IEnumerable<TownKind> kinds) in towns)
        {
            MeteorologyItemWriter item = warning.Item();
            foreach (TownKind kind in kinds)
            {
                MeteorologyKindWriter written = item.Kind().Name(kind.Kind?.Name).Code(kind.Kind?.Code).Status(kind.Status);
                if (kind.Since is { } since)
                {
                    written.DateTime().Value(Envelope.InJapan(since));
                }
            }

            item.Area().Name(town.Name).Code(town.Code);
        }
    });

    /// <summary>Writes a river's level, from 2 to 5, with the towns that it may flood. Null lifts it.</summary>
    public static byte[] River(Envelope envelope, Coded river, int? level, IReadOnlyList<Coded> towns)
    {
        Coded kind = level switch
        {
            null => new("レベル２氾濫注意報解除", FloodCode.Lifted.Text),
            2 => new("レベル２氾濫注意報", FloodCode.AdvisoryIssued.Text),
            3 => new("レベル３氾濫警報", FloodCode.WarningIssued.Text),
            4 => new("レベル４氾濫危険警報", FloodCode.DangerIssued.Text),
            5 => new("レベル５氾濫特別警報", FloodCode.Flooding.Text),
            _ => throw new ArgumentOutOfRangeException(nameof(level), level, "A river's level is from 2 to 5."),
        };
        return (envelope with { Kind = TelegramKind.RiverFloodForecast, EventId = river.Code })
            .Write(WriteBody, new Announcement(PlaceKind.River.Text, kind, PlaceKind.River, [river]));

        void WriteBody(ReportWriter report)
        {
            MeteorologyBodyWriter body = report.MeteorologyBody();
            if (level is null || towns.Count == 0)
            {
                return;
            }

            MeteorologyItemWriter item = body.Warning().Type(TelegramKind.RiverFloodForecast.Text).Item();
            item.Kind().Property().Type("浸水想定地区");
            MeteorologyAreasWriter areas = item.Areas();
            foreach (Coded town in towns)
            {
                Prefecture prefecture = town.PrefectureAs(PlaceKind.Municipality);
                MeteorologyAreaWriter area = areas.Area().Name("架空水位観測所");
                area.Prefecture().Value(prefecture.JapaneseName);
                area.PrefectureCode(prefecture.Text + "000").City().Value(town.Name);
                area.CityCode(town.Code);
            }
        }
    }

    /// <summary>Writes a volcano's alert level, from 1 to 5, with the towns that it concerns.</summary>
    public static byte[] Volcano(Envelope envelope, Coded volcano, int level, IReadOnlyList<Coded> towns)
    {
        (VolcanicCode own, VolcanicCode ofTowns) = level switch
        {
            1 => (VolcanicCode.Level1, VolcanicCode.WarningLifted),
            2 => (VolcanicCode.Level2, VolcanicCode.NearCraterWarning),
            3 => (VolcanicCode.Level3, VolcanicCode.NearCraterWarning),
            4 => (VolcanicCode.Level4, VolcanicCode.EruptionWarning),
            5 => (VolcanicCode.Level5, VolcanicCode.EruptionWarning),
            _ => throw new ArgumentOutOfRangeException(nameof(level), level, "A volcano's level is from 1 to 5."),
        };
        return (envelope with { Kind = TelegramKind.EruptionWarning, EventId = volcano.Code }).Write(report =>
        {
            VolcanologyBodyWriter body = report.VolcanologyBody();
            WriteBlock(body.VolcanoInfo().Type("噴火警報・予報（対象火山）"), own, PlaceKind.Volcano, [volcano]);
            if (towns.Count > 0)
            {
                WriteBlock(body.VolcanoInfo().Type("噴火警報・予報（対象市町村等）"), ofTowns, PlaceKind.Municipality, towns);
            }
        });
    }

    private static void WriteBlock(
        VolcanologyVolcanoInfoWriter block, VolcanicCode code, PlaceKind placeKind, IEnumerable<Coded> places)
    {
        VolcanologyItemWriter item = block.Item();
        item.Kind().Name(Coded.OfKind(code.Names, code.Text).Name).Code(code.Text);
        VolcanologyAreasWriter areas = item.Areas().CodeType(placeKind.Text);
        foreach (Coded place in places)
        {
            areas.Area().Name(place.Name).Code(place.Code);
        }
    }
}
