using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace JmaFast.Hosting;

/// <summary>A source that has been asked for, and is created when the receiver starts.</summary>
internal sealed record SourceRegistration(string Name, Func<SourceContext, ITelegramSource> Create, bool IsOwned = true)
{
    /// <summary>Whether it gets all its telegrams even if they came while the receiver was not running.</summary>
    public bool LosesNothingInRestart { get; init; }
}

/// <summary>
/// The sources that <see cref="ReceiverOptions"/> asks for. Their names are the keys of their positions in the store,
/// so they must not change.
/// </summary>
internal static class ConfiguredSources
{
    public const string ListenerName = "socket";

    public static IEnumerable<SourceRegistration> Of(ReceiverOptions options)
    {
        ReceiverSocketOptions socket = options.Socket;
        if (socket.Port is { } port)
        {
            yield return new(ListenerName, context =>
                Listen(new IPEndPoint(IPAddress.Parse(socket.Address), port), SocketOptionsOf(socket, context)));
        }

        foreach (string sender in socket.Senders)
        {
            yield return new($"socket {sender}", context =>
                new SocketClient(OptionsCheck.SenderOf(sender)!, SocketOptionsOf(socket, context)));
        }

        if (options.Feed.Feeds != Feeds.None)
        {
            yield return new("feed", context =>
                new FeedClient(FeedOptionsOf(options.Feed, context)))
            { LosesNothingInRestart = true };
        }

        if (options.Dmdata.ApiKey is not null)
        {
            yield return new("dmdata", context => new DmdataClient(DmdataOptionsOf(options, context)));
        }

        foreach (string folder in options.WatchedFolders)
        {
            yield return new($"folder {folder}", context => Watch(folder, context)) { LosesNothingInRestart = true };
        }
    }

    public static FeedClientOptions FeedOptionsOf(ReceiverFeedOptions feed, SourceContext? context)
    {
        var defaults = new FeedClientOptions();
        return new()
        {
            Feeds = feed.Feeds,
            BaseAddress = feed.BaseAddress ?? defaults.BaseAddress,
            PollInterval = feed.PollInterval ?? defaults.PollInterval,
            StateStore = context?.StateStore,
            FetchesWhatIsInForce = true,
            TimeProvider = context?.TimeProvider ?? TimeProvider.System,
        };
    }

    public static DmdataClientOptions DmdataOptionsOf(ReceiverOptions options, SourceContext? context)
    {
        ReceiverDmdataOptions dmdata = options.Dmdata;
        var defaults = new DmdataClientOptions { ApiKey = dmdata.ApiKey! };
        return new()
        {
            ApiKey = defaults.ApiKey,
            BaseAddress = dmdata.BaseAddress ?? defaults.BaseAddress,
            Classifications = dmdata.Classifications.Count > 0 ? [.. dmdata.Classifications] : defaults.Classifications,
            Connections = dmdata.Connections,
            IncludesDrillsAndTests = true,
            AppName = AppNameOf(options),
            IsAppNameUnique = true,
            FetchesWhatIsInForce = true,
            StateStore = context?.StateStore,
            Since = context?.Since,
            OnConnectionEvent = context?.OnConnectionEvent,
            TimeProvider = context?.TimeProvider ?? TimeProvider.System,
        };
    }

    // It is the same after a crash, and differs from that of a standby, even of one with a copy of the store.
    private static string AppNameOf(ReceiverOptions options)
    {
        string identity =
            $"{Environment.MachineName} "
            + $"{(options.StorePath is { Length: > 0 } path ? Path.GetFullPath(path) : Environment.CommandLine)}";
        return $"JmaFast-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)).AsSpan(0, 6))}";
    }

    private static FolderSource Watch(string folder, SourceContext context) =>
        new(folder, new() { StateStore = context.StateStore, TimeProvider = context.TimeProvider });

    private static SocketListener Listen(IPEndPoint endPoint, SocketSourceOptions options)
    {
        try
        {
            return new SocketListener(endPoint, options);
        }
        catch (SocketException fault)
        {
            throw new IOException($"Cannot listen on {endPoint}: {fault.Message}", fault);
        }
    }

    private static SocketSourceOptions SocketOptionsOf(ReceiverSocketOptions socket, SourceContext context) => new()
    {
        AllowedPeers = [.. socket.AllowedPeers.Select(peer => OptionsCheck.NetworkOf(peer)!.Value)],
        OnConnectionEvent = context.OnConnectionEvent,
        TimeProvider = context.TimeProvider,
    };
}
