namespace JmaFast.Hosting;

/// <summary>The data of the event that clears a screen.</summary>
internal sealed record ClearScreen(DateTimeOffset At, IReadOnlyList<string> Lines);

/// <summary>
/// One change of what a channel shows, as a server-sent event. Each links to the next, so every screen gets them
/// all, at its own pace.
/// </summary>
/// <param name="page">The page that has gone up; null for a clear screen.</param>
/// <param name="at">When that was.</param>
internal sealed class AirEvent(AirPage? page, DateTimeOffset at)
{
    private volatile AirEvent? _next;

    public AirPage? Page => page;

    public byte[] Bytes { get; } = page is null
        ? ServerEvents.Of("clear", new(at.ToOffset(TimeSpan.FromHours(9)), []), HttpJson.Default.ClearScreen)
        : ServerEvents.Of("page", null, page, AlertJson.WriteJson);

    public AirEvent? Next { get => _next; set => _next = value; }
}
