namespace JmaFast.Broadcast;

/// <summary>
/// A coast's level with what to do, the height and the time of the waves that are expected, and each wave that is observed.
/// </summary>
internal static class TsunamiCaptions
{
    public const string NameTopic = "name";

    // With this many coasts, each can have a page of its own and all are still told in 30 seconds.
    private const int MostCoastsWithOwnPages = 3;

    // A wider station has so many pages of heights that its loop needs the short lists of names as well.
    private const int MostPrefecturesWithoutNameLists = 3;

    /// <param name="coast">An alert that the station airs.</param>
    /// <param name="from">What it was when viewers last heard of it; null if it is new.</param>
    /// <param name="station">The station.</param>
    public static IEnumerable<Mention> Of(SituationAlert coast, SituationAlert? from, Station station)
    {
        ChangeKind step = from is null or { Rank: AlertRank.Forecast } ? ChangeKind.Issued : Severity.StepBetween(from, coast);
        bool isNewLevel = step is ChangeKind.Issued or ChangeKind.Raised;
        bool isHigher = step == ChangeKind.Updated && IsHigher(coast.Waves, from?.Waves);
        Urgency naming = Severity.IsFleeAlert(coast) ? Urgency.WarnedCoast : Urgency.Pressing;
        string level = Wording.NameOf(coast);
        string heading = step == ChangeKind.Raised ? "coast.levelRaised" : "coast.heading";
        Urgency detailing = isNewLevel ? naming : Urgency.Pressing;
        (Wordbook voice, ChangeKind spokenStep) = (station.Voice, step);

        // A station with many coasts names them all before it gives any height.
        if (!station.HasOnePrefecture && !station.LeavesNothingOut)
        {
            string namesHeading = heading;
            Mention name = MentionOf(
                coast, NameTopic, level, naming, isNewLevel ? () => NameOf(coast, namesHeading, station) : null) with
            {
                Spoken = () => TsunamiSpeech.Of(coast, step, Phrase.Empty, voice),
            };
            bool isWide = station.Layout.Prefectures.Count is 0 or > MostPrefecturesWithoutNameLists;
            yield return isWide
                ? name.InLoop(coast, () => NameOf(coast, "coast.heading", station))
                : name with { Recurrence = Mention.RecurrenceOf(coast) };
            (heading, detailing, spokenStep) = ("coast.heading", Urgency.Bulletin, ChangeKind.Updated);
        }

        heading = isHigher ? "coast.heightRaised" : heading;
        string gist = $"{level}/{Wordbook.Japanese.HeightOf(coast.Waves)}/{Wordbook.Japanese.ArrivalOf(coast.Waves)}";
        Func<Passage>? news = step == ChangeKind.Lowered ? null : () => WavesOf(coast, heading, station);
        yield return MentionOf(coast, AlertCaptions.Topic, gist, detailing, news)
            .InLoop(coast, () => WavesOf(coast, "coast.heading", station)) with
        {
            Spoken = () => isHigher
                ? TsunamiSpeech.HigherOf(coast, voice)
                : TsunamiSpeech.Of(coast, spokenStep, TsunamiSpeech.WavesOf(coast, voice), voice),
        };
    }

    /// <summary>Each wave that one of the station's gauges on this coast has observed.</summary>
    public static IEnumerable<Mention> ObservationsOf(SituationAlert coast, Station station)
    {
        // A small first wave must not be taken for the whole tsunami.
        string heading = Severity.IsFleeAlert(coast) ? "gauge.headingUnderWarning" : "gauge.heading";
        foreach (TsunamiObservationRecord gauge in coast.Observations?.Where(gauge => station.Layout.Serves(gauge.Prefectures))
            ?? [])
        {
            string reading = Wording.ReadingOf(gauge);
            yield return Mention.Of(
                coast,
                $"gauge/{gauge.Code}/{gauge.Name}",
                reading,
                Urgency.Bulletin,
                () => GaugeOf(coast, gauge, heading, station)) with
            {
                Spoken = () => TsunamiSpeech.GaugeOf(coast, gauge, heading, station),
                Group = "gauges",
                Weight = Presentation.SortingHeightOf(gauge),
            };
        }
    }

    private static Mention MentionOf(SituationAlert coast, string topic, string gist, Urgency urgency, Func<Passage>? news) =>
        Mention.Of(coast, topic, gist, urgency, news) with
        {
            Group = topic,
            Weight = coast.Waves is { } waves ? Presentation.SortingHeightOf(waves) : 0,
        };

    public static bool IsHigher(WavesRecord? waves, WavesRecord? before) =>
        waves?.Metres is not null
        && before?.Metres is not null
        && Presentation.SortingHeightOf(waves) > Presentation.SortingHeightOf(before);

    private static Passage NameOf(SituationAlert coast, string heading, Station station) =>
        Passage.Of(
            coast,
            HeadingOf(coast, heading, station, station.Words.ActionsOf(coast))) with
        { Items = [station.Words.PlaceOf(coast)] };

    private static Passage WavesOf(SituationAlert coast, string heading, Station station)
    {
        Wordbook words = station.Words;
        (Phrase place, Phrase height) = (words.PlaceOf(coast), words.HeightOf(coast.Waves));
        if (coast.Rank == AlertRank.Forecast || (height.IsEmpty && words.ArrivalOf(coast.Waves).IsEmpty))
        {
            return NameOf(coast, heading, station);
        }

        Phrase[] actions = words.ActionsOf(coast);
        int width = station.Typesetter.LineWidth;
        if (station.WarnedCoasts.Count() <= MostCoastsWithOwnPages)
        {
            string[] lines =
            [
                height.IsEmpty ? place : words.Within(width, "coast.height", place, height),
                words.ArrivalOf(coast.Waves, width),
            ];
            return Passage.Of(coast, HeadingOf(coast, heading, station, actions)) with { Items = lines, IsOneItemPerLine = true };
        }

        int roomForArrival = width - words.WidthOf(words.Of("coast.row", place, height, Phrase.Of("*"))) + 1;
        Phrase title = HeadingOf(coast, heading, station, actions[^1..]);
        return Passage.Of(
            coast,
            heading == "coast.heightRaised" ? title : words.Within(station.Typesetter.HeadingWidth, "coast.columns", title)) with
        {
            Items = [words.Of("coast.row", place, height, words.ArrivalOf(coast.Waves, roomForArrival))],
            IsOneItemPerLine = true,
        };
    }

    // A shorter call to act is better than a shorter heading, and that is better than a second line.
    private static Phrase HeadingOf(SituationAlert coast, string key, Station station, Phrase[] actions)
    {
        (Wordbook words, int room) = (station.Words, station.Typesetter.HeadingWidth);
        Phrase level = words.NameOf(coast);
        return actions.Select(action => words.Of(key, level, action)).FirstOrDefault(heading => words.WidthOf(heading) <= room)
            ?? words.Within(room, key, level, actions[^1]);
    }

    private static Passage GaugeOf(SituationAlert coast, TsunamiObservationRecord gauge, string heading, Station station)
    {
        Wordbook words = station.Words;
        Phrase RowAfter(Phrase place) => words.Of("gauge.row", place, words.PlaceOf(gauge), words.ReadingOf(gauge));
        Phrase located = RowAfter(words.PlaceOf(coast));
        return Passage.Of(coast, words.Of(heading)) with
        {
            Items =
            [
                !station.HasOnePrefecture && words.WidthOf(located) <= station.Typesetter.LineWidth
                    ? located
                    : RowAfter(Phrase.Empty),
            ],
            IsOneItemPerLine = true,
        };
    }
}
