using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>
/// The stream behind the board. Each event is all that the board shows, so it cannot drift. Its JSON is private to the page.
/// </summary>
internal sealed class BoardStream(ReceiverState state, AirChannels channels, EventClients clients)
{
    private readonly SharedEvents _shared = new(state.Clock);

    private ChangeLog Log => state.Intake.ChangeLog;

    public Task RunAsync(HttpContext context)
    {
        PrefectureSet prefectures = Selection.Of(context.Request, state.Prefectures).Prefectures;
        return clients.ServeAsync(context, client => FeedAsync(client, prefectures));
    }

    private async Task FeedAsync(EventClient client, PrefectureSet prefectures)
    {
        (byte[] sentBoard, byte[] sentAir) = ([], []);
        while (true)
        {
            long number = Log.Last;
            var health = ReceiverHealth.Of(state);

            // The history also changes when the desk acts, and when a source has a gap.
            int version = health.Sources.SelectMany(source => source.Gaps)
                .Aggregate(HashCode.Combine(number, Log.Wakings), HashCode.Combine);
            byte[] board =
                await _shared.GetAsync(prefectures.ToString(), version, () => EventOf(health, prefectures)).ConfigureAwait(false);
            if (!board.AsSpan().SequenceEqual(sentBoard))
            {
                await client.WriteAsync(sentBoard = board).ConfigureAwait(false);
                await client.FlushAsync().ConfigureAwait(false);
            }

            var onAir = BoardAir.Of(
                await channels.LookAsync().ConfigureAwait(false),
                state.Desk.HoldInForce,
                state.Options.Http.OperatorToken is not null);
            if (ServerEvents.Of("air", onAir, HttpJson.Default.BoardAir) is var air && !air.AsSpan().SequenceEqual(sentAir))
            {
                await client.WriteAsync(sentAir = air).ConfigureAwait(false);
            }

            await client.WriteAsync(ServerEvents.Of("health", BoardHealth.Of(health), HttpJson.Default.BoardHealth))
                .ConfigureAwait(false);
            await client.FlushAndWaitAsync(Log, number, EventClients.PageHeartbeatInterval, channels.NextPageAt)
                .ConfigureAwait(false);
        }
    }

    private byte[] EventOf(ReceiverHealth health, PrefectureSet prefectures)
    {
        SituationSnapshot[] snapshots = [.. LiveSituation.Statuses.Select(state.Intake.GetSnapshot)];
        return ServerEvents.Of(
            "board", Board.Of(snapshots, state.Intake.History, health.Sources, prefectures), HttpJson.Default.Board);
    }
}
