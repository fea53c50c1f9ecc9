namespace JmaFast.Broadcast;

/// <summary>
/// The warning and the two forecasts of one event are one early warning, with one alert for each area. An area is warned if the
/// newest report of any title warns it. No telegram lifts the whole: it expires some minutes after its last report.
/// </summary>
internal sealed class EewRule(string key, EewReport?[] byTitle, TimeSpan period) : Subject(key)
{
    // The places of the titles. Of two reports of one second, the earlier in this order is preferred, since it has the most
    // detail.
    private const int GroundMotionForecast = 0, Forecast = 1, OtherTitle = 2, Warning = 3;

    // Every area's alert repeats the two lists of the headline. JMA has 14 regions and 56 prefectures for early warnings.
    private const int MostHeadlinePlaces = 64;

    // Looked up once, because a report can have over a hundred areas.
    private static readonly string?[] WarningCodes = CodesByArrival(isWarning: true);
    private static readonly string?[] ForecastCodes = CodesByArrival(isWarning: false);

    private readonly EewReport?[] _byTitle = byTitle;

    public override bool AnnouncesLateCancellation => true;

    public override IEnumerable<Statement?> Statements => _byTitle;

    public static Subject[]? Read(Report report, Stamp stamp, SituationOptions options)
    {
        TelegramKind kind = report.Kind;
        if (kind == TelegramKind.EewDeliveryTest || !Eew.TryRead(report, out Eew eew))
        {
            return kind == TelegramKind.EewDeliveryTest ? [] : null;
        }

        var byTitle = new EewReport?[Warning + 1];
        int title = kind switch
        {
            TelegramKind.EewGroundMotionForecast => GroundMotionForecast,
            TelegramKind.EewForecast => Forecast,
            TelegramKind.EewWarning => Warning,
            _ => OtherTitle,
        };
        byTitle[title] = EewReport.Of(stamp, eew);
        return [new EewRule($"eew/{stamp.EventId}", byTitle, options.EewPeriod)];
    }

    public override Subject Join(Subject offered)
    {
        var joined = new EewReport?[_byTitle.Length];
        for (int title = 0; title < joined.Length; title++)
        {
            joined[title] = Statement.Newer(_byTitle[title], ((EewRule)offered)._byTitle[title]);
        }

        return new EewRule(Key, joined, period);
    }

    // The alert for no area in particular stands only until the areas are known.
    public override bool CarriesOn(SituationAlert gone, SituationAlert added) => gone.AreaCode is null && added.Rank >= gone.Rank;

    // Reports come newest first, and the ledger keeps the first of equally grave alerts. So an area has its newest
    // forecast, unless only an older report warns it.
    public override IEnumerable<SituationAlert> Alerts()
    {
        List<EewReport> live = LiveNewestFirst();
        if (live is not [var newest, ..])
        {
            return [];
        }

        SituationAlert common = CommonTo(live, newest);
        var alerts = new List<SituationAlert>(newest.Eew.Areas.Count + 1);
        bool isWarning = false, hasWarnedArea = false;
        foreach (EewReport report in live)
        {
            bool mayWarn = MayWarn(report);
            isWarning |= mayWarn && report.Eew.IsWarning;
            for (int i = 0; i < report.Eew.Areas.Count; i++)
            {
                EewAreaRecord area = report.Eew.Areas[i];
                hasWarnedArea |= mayWarn && area.IsWarning;
                alerts.Add(AlertFor(common, area.Code, area.Name, area.Prefectures, mayWarn && area.IsWarning, area));
            }
        }

        foreach (EewReport report in live)
        {
            for (int i = 0; i < report.Eew.WarnedAreas.Count && MayWarn(report); i++)
            {
                PlaceRecord area = report.Eew.WarnedAreas[i];
                hasWarnedArea = true;
                alerts.Add(AlertFor(common, area.Code, area.Name, area.Prefectures, isWarning: true, null));
            }
        }

        if (alerts.Count == 0 || (isWarning && !hasWarnedArea))
        {
            alerts.Add(AlertFor(common, null, null, default, isWarning, null));
        }

        return alerts;
    }

    private static IReadOnlyList<PlaceRecord> WithinLimit(IReadOnlyList<PlaceRecord>? places) =>
        Frozen.Of(places?.Count > MostHeadlinePlaces ? places.Take(MostHeadlinePlaces) : places);

    private static string?[] CodesByArrival(bool isWarning) =>
    [
        .. Enum.GetValues<EewArrival>()
            .Select(arrival => EewCode.From(isWarning, arrival))
            .Select(code => code == EewCode.Unknown ? null : code.Text),
    ];

    private SituationAlert AlertFor(
        SituationAlert common, string? code, string? name, PrefectureSet prefectures, bool isWarning, EewAreaRecord? forecast) =>
        common with
        {
            Id = string.Concat(Key, "/", code ?? name),
            AreaCode = code,
            AreaName = name,
            Prefectures = prefectures,
            Code = (isWarning ? WarningCodes : ForecastCodes)[(int)(forecast?.Arrival ?? EewArrival.Unknown)],
            Name = (isWarning ? TelegramKind.EewWarning : TelegramKind.EewForecast).Text,
            Rank = isWarning ? AlertRank.Warning : AlertRank.Forecast,
            Shaking = forecast is { IsWarning: true } && !isWarning ? forecast with { IsWarning = false } : forecast,
        };

    // A forecast repeats the warning. Once that is cancelled, the forecasts up to then are only forecasts.
    private bool MayWarn(EewReport report) =>
        _byTitle[Warning] is not { Stamp: { IsCancellation: true } cancelled } || report.Stamp.IsAfter(cancelled);

    private List<EewReport> LiveNewestFirst()
    {
        var live = new List<EewReport>(_byTitle.Length);
        foreach (EewReport? report in _byTitle)
        {
            if (report is { Stamp.IsCancellation: false })
            {
                int place = 0;
                while (place < live.Count && !report.Stamp.IsAfter(live[place].Stamp))
                {
                    place++;
                }

                live.Insert(place, report);
            }
        }

        return live;
    }

    private SituationAlert CommonTo(List<EewReport> live, EewReport newest)
    {
        (EewRecord? headline, bool isFinal) = (null, false);
        foreach (EewReport report in live)
        {
            headline ??= report.Eew.WarnedPrefectures.Count > 0 && MayWarn(report) ? report.Eew : null;
            isFinal |= report.Eew.IsFinal;
        }

        return new()
        {
            Hazard = Hazard.Eew,
            IssuedAt = newest.Stamp.IssuedAt,
            ExpiresAt = Times.Add(newest.Stamp.SeenAt, period),
            EventId = newest.Stamp.EventId,
            IsFutureDated = newest.Stamp.IsFutureDated,
            Eew = new()
            {
                Quake = newest.Quake,
                IsFinal = isFinal,
                From = newest.Eew.From,
                To = newest.Eew.To,
                WarnedRegions = WithinLimit(headline?.WarnedRegions),
                WarnedPrefectures = WithinLimit(headline?.WarnedPrefectures),
            },
        };
    }
}
