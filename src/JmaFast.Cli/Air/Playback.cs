namespace JmaFast.Cli;

/// <summary>Gives the telegrams of some paths to a player, in the order of time.</summary>
internal static class Playback
{
    private static readonly TimeSpan RunOut = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Plays until a time or, without one, until some minutes after the last telegram. It gives the exit status.
    /// </summary>
    public static Task<int> RunAsync(
        string[] paths, IPlayer player, DateTimeOffset? until, Terminal terminal, CancellationToken cancellation)
    {
        var playlist = new Playlist(terminal.Complain) { Until = until };
        Results? results = null;
        results = new(terminal, playlist.Collector with { Finish = _ => Play(playlist, player, results!.Fail) }, Filter.None);
        return FileCommands.RunAsync(paths, terminal, results, cancellation);
    }

    private static void Play(Playlist playlist, IPlayer player, Action<string> fail)
    {
        using var parser = new TelegramParser();
        DateTimeOffset? last = null;
        foreach ((DateTimeOffset at, TelegramSource source, _, Broadcast.OperatorAction? action) in playlist.InOrder())
        {
            last = at;
            if (action is not null)
            {
                player.Play(action);
            }
            else if (player.Play(parser.Parse(source.Bytes.Span), at, source.HasTestFlag).Fault is { } fault)
            {
                fail($"{source}: The telegram could not be applied to the situation: {fault.Message}");
            }
        }

        if (last is { } time)
        {
            player.Finish(playlist.Until ?? (time < DateTimeOffset.MaxValue - RunOut ? time.ToUniversalTime() + RunOut : time));
        }
    }
}
