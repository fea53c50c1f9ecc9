using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace JmaFast.Hosting;

/// <summary>
/// Gives the screens that have the same options one channel. A channel that has lost its screens is kept
/// until its room is needed.
/// </summary>
internal sealed class AirChannels(ReceiverState state, ILogger<Receiver> log)
{
    public const int MostChannels = 256;

    private const int MostOnBoard = 3;

    private readonly Lock _lock = new();
    private readonly Dictionary<RundownOptions, AirChannel> _channels = [];
    private long _joins;
    private bool _isClosed;

    public int Screens
    {
        get
        {
            lock (_lock)
            {
                return _channels.Values.Sum(channel => channel.Screens);
            }
        }
    }

    /// <summary>When the next page ends on a channel that the board shows.</summary>
    public DateTimeOffset? NextPageAt => OnBoard().Min(channel => channel.PageEnd);

    /// <summary>
    /// What the channels with the most screens have on air. With no screen, it is what waits for one with the usual options.
    /// </summary>
    public async Task<List<AirView>> LookAsync()
    {
        List<AirView> views = [];
        foreach (AirChannel channel in OnBoard())
        {
            if (await channel.LookAsync().ConfigureAwait(false) is { } view)
            {
                views.Add(view);
            }
        }

        return views;
    }

    /// <exception cref="BadHttpRequestException">The receiver is stopping.</exception>
    public AirChannel Join(RundownOptions options)
    {
        lock (_lock)
        {
            if (_isClosed)
            {
                throw new BadHttpRequestException("The receiver is stopping.", StatusCodes.Status503ServiceUnavailable);
            }

            AirChannel channel = ChannelOf(options);
            (channel.Screens, channel.LastJoin) = (channel.Screens + 1, ++_joins);
            return channel;
        }
    }

    public void Leave(AirChannel channel)
    {
        lock (_lock)
        {
            if (--channel.Screens == 0)
            {
                channel.TakeDown(isForGood: false);
            }
        }
    }

    /// <summary>Ends every page, while the store can still log that.</summary>
    public void Close()
    {
        lock (_lock)
        {
            _isClosed = true;
            foreach (AirChannel channel in _channels.Values)
            {
                channel.TakeDown(isForGood: true);
            }
        }
    }

    private AirChannel[] OnBoard()
    {
        lock (_lock)
        {
            AirChannel[] shown =
            [
                .. _channels.Values.Where(channel => channel.Screens > 0)
                    .OrderByDescending(channel => channel.Screens)
                    .Take(MostOnBoard),
            ];
            return shown.Length > 0 || _isClosed
                ? shown
                : [ChannelOf(new() { Layout = new() { Prefectures = state.Prefectures, Names = state.Names } })];
        }
    }

    private AirChannel ChannelOf(RundownOptions options)
    {
        if (!_channels.TryGetValue(options, out AirChannel? channel))
        {
            MakeRoom();
            channel = _channels[options] = new(options, state, log);
        }

        return channel;
    }

    private void MakeRoom()
    {
        if (_channels.Count < MostChannels)
        {
            return;
        }

        // If all have screens, those of one are closed. A real screen connects again, and an abandoned stream does not.
        (RundownOptions options, AirChannel leastUsed) = _channels.MinBy(each => (each.Value.Screens > 0, each.Value.LastJoin));
        _channels.Remove(options);
        leastUsed.TakeDown(isForGood: true);
    }
}
