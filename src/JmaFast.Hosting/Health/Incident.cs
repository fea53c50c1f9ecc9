namespace JmaFast.Hosting;

/// <summary>Something that has happened once, and that health reports for an hour so that a person sees it.</summary>
internal sealed class Incident(TimeProvider clock)
{
    private static readonly TimeSpan ReportedFor = TimeSpan.FromHours(1);

    private readonly Uptime _uptime = new(clock);
    private volatile Tuple<string, TimeSpan>? _last;

    /// <summary>The sentence about the last one; null if that is over an hour ago.</summary>
    public string? Recent => _last is var (text, at) && _uptime.Now - at < ReportedFor ? text : null;

    public void Note(string text, TimeSpan ago = default) =>
        _last = new(text, _uptime.Now - (ago > TimeSpan.Zero ? ago : TimeSpan.Zero));
}
