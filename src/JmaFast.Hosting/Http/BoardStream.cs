using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>The stream behind the board. Each event is all that the board shows, so it cannot drift. Its JSON is private to the page.</summary>
internal sealed class BoardStream(ReceiverState state, EventClients clients)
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
        byte[] sent = [];
        while (true)
        {
            long number = Log.Last;
            byte[] board = await _shared.GetAsync(prefectures.ToString(), number, () => EventOf(prefectures)).ConfigureAwait(false);
            if (!board.AsSpan().SequenceEqual(sent))
            {
                await client.WriteAsync(sent = board).ConfigureAwait(false);
                await client.FlushAsync().ConfigureAwait(false);
            }

            await client.WriteAsync(ServerEvents.Of("health", BoardHealth.Of(ReceiverHealth.Of(state)), HttpJson.Default.BoardHealth))
                .ConfigureAwait(false);
            await client.FlushAndWaitAsync(Log, number, EventClients.PageHeartbeatInterval).ConfigureAwait(false);
        }
    }

    private byte[] EventOf(PrefectureSet prefectures)
    {
        SituationSnapshot[] snapshots = [.. LiveSituation.Statuses.Select(state.Intake.GetSnapshot)];
        return ServerEvents.Of("board", Board.Of(snapshots, Log.GetHistory().Batches, prefectures), HttpJson.Default.Board);
    }
}
