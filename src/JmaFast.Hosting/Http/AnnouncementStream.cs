using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>The data of the event that takes an announcement back.</summary>
internal sealed record Withdrawal(string Id);

/// <summary>
/// <c>/api/announcements</c>. Each client has an announcer of its own, and gets every announcement as soon as there is one.
/// </summary>
internal sealed class AnnouncementStream(ReceiverState state, EventClients clients)
{
    private const int MostWatched = 500;

    // A client may keep an announcement in its queue for this long, and still hear of its withdrawal.
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMinutes(10);

    public Task RunAsync(HttpContext context)
    {
        RundownOptions chosen = ScreenOptions.Of(context.Request, state.Prefectures, state.Names);
        var options = new AnnouncerOptions
        {
            Prefectures = chosen.Layout.Prefectures,
            Language = chosen.Layout.Language,
            Names = state.Names,
            Statuses = chosen.Statuses,
            LowestRank = chosen.LowestRank,
        };
        string lastId = EventIds.LastOf(context.Request);
        return clients.ServeAsync(context, client => FeedAsync(client, new(state, options, lastId)));
    }

    private async Task FeedAsync(EventClient client, FollowingAnnouncer follower)
    {
        ChangeLog log = state.Intake.ChangeLog;
        List<Announcement> watched = [];
        await client.WriteAsync(ChangeStream.Opening).ConfigureAwait(false);
        while (true)
        {
            if (!follower.TryCatchUp())
            {
                watched.Clear();
            }

            DateTimeOffset now = state.Clock.GetUtcNow();
            watched.RemoveAll(sent => (now - sent.At).Duration() > WatchPeriod);
            foreach (Announcement sent in watched.FindAll(sent => follower.Announcer.IsWithdrawn(sent, now)))
            {
                watched.Remove(sent);
                await client.WriteAsync(ServerEvents.Of("withdrawn", new(sent.Id), HttpJson.Default.Withdrawal))
                    .ConfigureAwait(false);
            }

            while (follower.Announcer.Next(now) is { } next)
            {
                watched.Add(next);
                await client.WriteAsync(ServerEvents.Of("announcement", null, next, AlertJson.WriteJson)).ConfigureAwait(false);
                await client.FlushAsync().ConfigureAwait(false);
            }

            // The id follows all the announcements of its changes, so a client that is cut off among them gets them again.
            watched.RemoveRange(0, Math.Max(0, watched.Count - MostWatched));
            await client.WriteAsync(log.IdLineOf(follower.LastChange)).ConfigureAwait(false);
            await client.WriteAsync(ChangeStream.Heartbeat).ConfigureAwait(false);
            await client.FlushAndWaitAsync(log, follower.LastChange, ChangeStream.HeartbeatInterval).ConfigureAwait(false);
        }
    }
}
