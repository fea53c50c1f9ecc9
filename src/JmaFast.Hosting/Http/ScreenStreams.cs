using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>The streams behind the two pages. Each event is all that a page shows, so a page cannot drift. Their JSON is private to the pages.</summary>
internal sealed class ScreenStreams(ReceiverState state, EventClients clients)
{
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(2);
    private static readonly byte[] Heartbeat = "event: heartbeat\ndata: null\n\n"u8.ToArray();

    private readonly SharedEvents _shared = new(state.Clock);

    private ChangeLog Log => state.Intake.ChangeLog;

    public Task BoardAsync(HttpContext context)
    {
        PrefectureSet prefectures = Selection.Of(context.Request, state.Prefectures).Prefectures;
        return clients.ServeAsync(context, client => FeedAsync(
            client,
            () => ServerEvents.Of("health", ReceiverHealth.Of(state), HttpJson.Default.ReceiverHealth),
            (
                $"board/{prefectures}",
                () => ServerEvents.Of("board", Board.Of(SnapshotsOf(LiveSituation.Statuses), Log.After(0), prefectures), HttpJson.Default.Board))));
    }

    public Task CaptionsAsync(HttpContext context)
    {
        // A page that was left on after a drill must still air what is real.
        var selection = Selection.Of(context.Request, state.Prefectures);
        Status[] statuses = [.. selection.Statuses.Prepend(Status.Normal).Distinct()];
        var choice = new CaptionChoice(selection.Prefectures, Selection.LowestRankOf(context.Request));
        string key = $"{selection.Key}/{choice.LowestRank}";

        // The early warning is an event of its own, so that it does not wait for the pages of a nationwide disaster.
        return clients.ServeAsync(context, client => FeedAsync(client, () => Heartbeat, ($"eew/{key}", EarlyWarnings), ($"programme/{key}", Programme)));

        byte[] EarlyWarnings()
        {
            List<ChangeBatch> batches = Log.After(0);
            return ServerEvents.Of(
                "eew",
                EarlyWarningCaptions.Of(SnapshotsOf(statuses), batches, choice, state.Clock.GetUtcNow()),
                HttpJson.Default.EarlyWarningCaptions);
        }

        // The log is read first, so the snapshots know of every change in it.
        byte[] Programme()
        {
            List<ChangeBatch> batches = Log.After(0);
            CaptionProgramme programme = CaptionProgramme.Of(SnapshotsOf(statuses), batches, choice, state.Clock.GetUtcNow()) with { Run = Log.Run };
            return ServerEvents.Of("programme", programme, HttpJson.Default.CaptionProgramme);
        }
    }

    private SituationSnapshot[] SnapshotsOf(IEnumerable<Status> statuses) => [.. statuses.Select(state.Intake.GetSnapshot)];

    private async Task FeedAsync(EventClient client, Func<byte[]> heartbeat, params (string Key, Func<byte[]> Make)[] events)
    {
        byte[][] sent = Array.ConvertAll(events, _ => Array.Empty<byte>());
        while (true)
        {
            long number = Log.Last;
            for (int i = 0; i < events.Length; i++)
            {
                byte[] bytes = await _shared.GetAsync(events[i].Key, number, events[i].Make).ConfigureAwait(false);
                if (!bytes.AsSpan().SequenceEqual(sent[i]))
                {
                    await client.WriteAsync(sent[i] = bytes).ConfigureAwait(false);
                    await client.FlushAsync().ConfigureAwait(false);
                }
            }

            await client.WriteAsync(heartbeat()).ConfigureAwait(false);
            await client.FlushAndWaitAsync(Log, number, HeartbeatInterval).ConfigureAwait(false);
        }
    }
}
