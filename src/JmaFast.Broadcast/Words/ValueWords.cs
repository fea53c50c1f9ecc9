using System.Globalization;

namespace JmaFast.Broadcast;

/// <summary>
/// Times, heights, intensities and other values, in the words of a table. A value that is absent gives an empty phrase.
/// </summary>
internal static class ValueWords
{
    public static Phrase StatusOf(this Wordbook words, Status status) =>
        words.Of($"status.{(Enum.IsDefined(status) ? status : Status.Unknown)}");

    /// <summary>
    /// A number with the unit that a key names, such as <c>unit.m</c>. A second form of the unit is for exactly one.
    /// </summary>
    public static Phrase CountOf(this Wordbook words, double? number, string? unitKey = null, string format = "0.###")
    {
        if (number?.ToString(format, CultureInfo.InvariantCulture) is not { } digits)
        {
            return Phrase.Empty;
        }

        Template? unit = unitKey is null ? null : words.FormsOf(unitKey)[digits == "1" ? ^1 : 0];
        string text = unit?.Fill(Phrase.Of(digits)).Text ?? digits;
        bool needsReading = words is { IsSpoken: true, Table.KeepsJapaneseNames: true };
        return needsReading
            ? new([new(text, JapaneseNumbers.Read(digits, unit?.Fill().Kana ?? ""), PartKind.Figure)])
            : Phrase.Of(text);
    }

    /// <summary>A time of day in Japan, to the minute. Speech counts twelve hours.</summary>
    public static Phrase TimeOf(this Wordbook words, DateTimeOffset? time)
    {
        if (time is null || !words.IsSpoken)
        {
            return Phrase.Of(Wording.TimeOf(time, words.Table.Find("time")![0].Fill()));
        }

        DateTimeOffset inJapan = Times.InJapan(time.Value);
        return words.Of(
            "time",
            words.Of(inJapan.Hour < 12 ? "time.morning" : "time.afternoon"),
            words.CountOf(inJapan.Hour % 12, "unit.hour"),
            words.CountOf(inJapan.Minute == 0 ? null : inJapan.Minute, "unit.minute"),
            Phrase.Of(Wording.TimeOf(time, "h:mm")));
    }

    public static Phrase IntensityOf(this Wordbook words, SeismicIntensity intensity)
    {
        Phrase phrase = words.Of(words.KeyOf("intensity", intensity.ToString()));
        return words.IsSpoken ? new([new(phrase.Text, phrase.Kana, PartKind.Figure)]) : phrase;
    }

    public static Phrase MagnitudeOf(this Wordbook words, MagnitudeValue magnitude) => magnitude switch
    {
        { State: MagnitudeState.Above8 } => words.Of("magnitude.Above8"),
        { Value: null } => words.Of("magnitude.unknown"),
        _ => words.Of("magnitude", words.CountOf(magnitude.Value, format: "0.0#")),
    };

    public static Phrase DepthOf(this Wordbook words, DepthValue depth) =>
        depth is { Kilometres: null, Kind: not DepthKind.VeryShallow }
            ? words.Of("depth.unknown")
            : words.Of(words.KeyOf("depth", depth.Kind.ToString()), words.CountOf(depth.Kilometres, "unit.km"));

    /// <summary>A tsunami's height. Speech says in a sentence of its own that it is still rising.</summary>
    public static Phrase HeightOf(this Wordbook words, TsunamiHeightValue height)
    {
        string key = $"height.{height.Qualifier}";
        bool isKnown =
            words.Has(key) && height is { Metres: not null } or { Qualifier: HeightQualifier.Huge or HeightQualifier.High };
        Phrase phrase = isKnown ? words.Of(key, words.CountOf(height.Metres, "unit.m")) : Phrase.Empty;
        return height.IsRising && !words.IsSpoken ? words.Of("height.rising", phrase) : phrase;
    }

    /// <summary>
    /// The height of the highest wave. A wording that the library does not know stays as written in Japanese, and
    /// is otherwise left out.
    /// </summary>
    public static Phrase HeightOf(this Wordbook words, WavesRecord? waves) => waves is null
        ? Phrase.Empty
        : Phrase.Join(
            words.TermOf(waves.Qualifier == HeightQualifier.Unknown ? waves.HeightText : null),
            words.HeightOf(new TsunamiHeightValue(waves.Qualifier, waves.Metres, waves.IsRising)));

    /// <summary>The longest words for a first wave that fit in a width.</summary>
    public static Phrase ArrivalOf(this Wordbook words, TsunamiForecastRecord? waves, int room = int.MaxValue) => waves switch
    {
        { Arrival: TsunamiArrival.Imminent or TsunamiArrival.Arriving or TsunamiArrival.Arrived } =>
            words.Within(room, $"coast.{waves.Arrival}"),
        { ArrivalTime: { } time } => words.Within(room, "coast.Expected", words.TimeOf(time)),
        _ => Phrase.Empty,
    };

    /// <summary>What a gauge has observed, and when, for the screen.</summary>
    public static Phrase ReadingOf(this Wordbook words, TsunamiObservationRecord gauge)
    {
        // JMA marks a high wave as 重要, which is no word for viewers.
        IEnumerable<TsunamiCondition> conditions =
            gauge.Conditions.Except([TsunamiCondition.Important, TsunamiCondition.Unknown]);
        var height = Phrase.Join([words.HeightOf(gauge), .. conditions.Select(condition => words.TermOf(condition.Text))]);
        Phrase firstWave = gauge.ArrivalTime is null
            ? Phrase.Empty
            : words.Of("gauge.firstWave", words.TimeOf(gauge.ArrivalTime));
        return words.Of(
            "gauge.reading",
            height.IsEmpty ? words.Of("gauge.observing") : height,
            gauge.HeightTime is null ? firstWave : words.TimeOf(gauge.HeightTime));
    }

    /// <summary>An amount or an event of a flash bulletin.</summary>
    public static Phrase ReadingOf(this Wordbook words, FlashReadingRecord reading)
    {
        string unitKey = $"unit.{reading.Unit}";
        if (words.TakesTelegramText || reading.Amount is null || !words.Has(unitKey))
        {
            return words.TermOf(Wording.Of(reading));
        }

        Phrase amount = words.CountOf(reading.Amount, unitKey);
        Phrase qualified = reading.Condition switch
        {
            "約" => words.Of("flash.about", amount),
            "以上" => words.Of("flash.atLeast", amount),
            _ => amount,
        };
        return words.Of("flash.amount", qualified, words.FindTerm(reading.Type ?? "") ?? Phrase.Empty);
    }

    /// <summary>
    /// What to do about an alert, the longest form first. The only form is empty if there is nothing in particular.
    /// </summary>
    public static Phrase[] ActionsOf(this Wordbook words, SituationAlert alert) => words.AllOf(Presentation.Of(alert).ActionKey);
}
