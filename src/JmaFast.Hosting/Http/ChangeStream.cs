using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>
/// <c>/api/changes</c>. A client that gives an event's id goes on from there.
/// Whenever it may have missed a change, it gets the whole situation instead.
/// </summary>
internal sealed class ChangeStream(ReceiverState state, EventClients clients)
{
    public static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(10);
    public static readonly byte[] Opening = "retry: 1000\n\n"u8.ToArray(), Heartbeat = ": alive\n\n"u8.ToArray();

    private readonly SharedEvents _snapshots = new(state.Clock);

    private ChangeLog Log => state.Intake.ChangeLog;

    public Task RunAsync(HttpContext context)
    {
        var selection = Selection.Of(context.Request, state.Prefectures);
        string lastId = EventIds.LastOf(context.Request);
        return clients.ServeAsync(context, client => FeedAsync(client, selection, lastId));
    }

    private async Task FeedAsync(EventClient client, Selection selection, string lastId)
    {
        await client.WriteAsync(Opening).ConfigureAwait(false);
        if (!Log.TryResume(lastId, out long number))
        {
            // A client of an earlier process has missed all that this one has announced.
            number = await SendChangesUntilStoreIsReadAsync(client, selection, after: lastId == "" ? Log.Last : 0)
                .ConfigureAwait(false);
            await SendSituationsAsync(client, selection, number).ConfigureAwait(false);
        }

        long lastHeartbeat = state.Clock.GetTimestamp();
        while (true)
        {
            List<ChangeBatch> batches = Log.After(number);
            if (batches is [var first, ..] && first.First > number + 1)
            {
                await SendSituationsAsync(client, selection, number = batches[^1].Last).ConfigureAwait(false);
            }
            else
            {
                number = await SendChangesAsync(client, selection, batches, number, withIds: true).ConfigureAwait(false);
            }

            // A change that the filter passes over sends nothing, so changes must not put the heartbeat off.
            TimeSpan untilHeartbeat = HeartbeatInterval - state.Clock.GetElapsedTime(lastHeartbeat);
            if (untilHeartbeat <= TimeSpan.Zero
                || !await client.FlushAndWaitAsync(Log, number, untilHeartbeat).ConfigureAwait(false))
            {
                // The id moves a narrow filter's client past the changes that it was not sent.
                await client.WriteAsync(Log.IdLineOf(number)).ConfigureAwait(false);
                await client.WriteAsync(Heartbeat).ConfigureAwait(false);
                lastHeartbeat = state.Clock.GetTimestamp();
            }
        }
    }

    // The situation is not known until then, but an early warning cannot wait for it. No id is sent until the client
    // has the situation too.
    private async Task<long> SendChangesUntilStoreIsReadAsync(EventClient client, Selection selection, long after)
    {
        while (true)
        {
            long wholeSince = Log.WholeSince;
            after = await SendChangesAsync(client, selection, Log.After(after), after, withIds: false).ConfigureAwait(false);
            if (wholeSince > 0)
            {
                return Math.Max(after, wholeSince);
            }

            if (!await client.FlushAndWaitAsync(Log, after, HeartbeatInterval).ConfigureAwait(false))
            {
                await client.WriteAsync(Heartbeat).ConfigureAwait(false);
            }
        }
    }

    private async Task<long> SendChangesAsync(
        EventClient client, Selection selection, List<ChangeBatch> batches, long after, bool withIds)
    {
        foreach (ChangeBatch batch in batches.Where(batch => selection.Statuses.Contains(batch.Changes[0].Status)))
        {
            for (int index = (int)Math.Max(0, after + 1 - batch.First); index < batch.Changes.Count; index++)
            {
                if (selection.Passes(batch.Changes[index]))
                {
                    byte[] bytes = batch.Events[index] ??= ServerEvents.Of(
                        "change", Log.IdOf(batch.First + index), batch.Changes[index], AlertJson.WriteJson);
                    await client.WriteAsync(bytes.AsMemory(withIds ? 0 : Array.IndexOf(bytes, (byte)'\n') + 1))
                        .ConfigureAwait(false);
                }
            }
        }

        return batches.Count == 0 ? after : batches[^1].Last;
    }

    // A change is logged after its commit, so a snapshot that is taken now has every change up to the number. A later one
    // is then only repeated.
    private async Task SendSituationsAsync(EventClient client, Selection selection, long number)
    {
        byte[] events = await _snapshots.GetAsync(selection.Key, number, () =>
        [
            .. selection.Statuses.SelectMany(status => ServerEvents.Of(
                "situation",
                status == selection.Statuses[^1] ? Log.IdOf(number) : null,
                selection.Narrow(state.Intake.GetSnapshot(status)),
                AlertJson.WriteJson)),
        ]).ConfigureAwait(false);
        await client.WriteAsync(events).ConfigureAwait(false);
    }
}
