namespace JmaFast.Composing;

/// <summary>Goes through a scenario's lines, and hands each to the story that it belongs to.</summary>
internal sealed class ScenarioPlayer(DateTimeOffset start)
{
    private const string Verbs = "quake, shaking, eew, flash, report, tsunami, wave, weather, river, volcano";

    private readonly DrillOutbox _outbox = new();
    private readonly List<QuakeDrill> _quakes = [];
    private readonly WeatherDrill _weather = new();

    // A line about a quake or its tsunami belongs to the last quake above it.
    private QuakeDrill Quake => _quakes.LastOrDefault() ?? throw new FormatException("A 'quake' line must come before this one.");

    public IReadOnlyList<Telegram> Play(List<ScenarioLine> lines)
    {
        lines.ForEach(line => line.Blame(() => Read(line, start + line.Time)));
        _quakes.ForEach(quake => quake.Tell(_outbox));
        _weather.Tell(_outbox);
        return _outbox.InOrder();
    }

    private void Read(ScenarioLine line, DateTimeOffset at)
    {
        switch (line.Verb)
        {
            case "quake":
                _quakes.Add(
                    _quakes.Exists(quake => quake.Origin == at)
                        ? throw new FormatException("Two quakes cannot share one second.")
                        : new(line, at));
                break;
            case "shaking":
                Quake.ReadShaking(line, start);
                break;
            case "eew" or "flash" or "report":
                Quake.ReadBulletin(line, at);
                break;
            case "tsunami":
                Quake.TsunamiAt(at).ReadWarning(line, at, start);
                break;
            case "wave":
                Quake.TsunamiAt(at).ReadWave(line, at);
                break;
            case "weather":
                _weather.ReadWarning(line, at);
                break;
            case "river":
                _weather.ReadRiver(line, at);
                break;
            case "volcano":
                _weather.ReadVolcano(line, at);
                break;
            default:
                throw new FormatException($"'{line.Verb}' is not a time in minutes, such as 3 or 0:05, nor one of: {Verbs}.");
        }
    }
}

/// <summary>Collects a scenario's telegrams. Every envelope comes from here, so every telegram is marked as a drill.</summary>
internal sealed class DrillOutbox
{
    private readonly List<Telegram> _telegrams = [];

    public static Envelope Envelope(TelegramKind kind, DateTimeOffset at) =>
        new(kind, at, DrillCopy.Mark) { Text = "これは訓練です。架空の災害を想定しています。" };

    public void Add(byte[] telegram) => _telegrams.Add(Telegram.Parse(telegram));

    public IReadOnlyList<Telegram> InOrder() => [.. _telegrams.OrderBy(telegram => telegram.Report.Control.DateTime)];
}
