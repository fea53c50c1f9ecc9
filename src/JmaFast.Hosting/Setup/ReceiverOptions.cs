namespace JmaFast.Hosting;

/// <summary>
/// The receiver's settings. They are bound from the configuration section <c>JmaFast</c>, and checked when the host starts.
/// </summary>
public sealed class ReceiverOptions
{
    /// <summary>
    /// The SQLite file that keeps the telegrams across restarts. Null, the default, uses a temporary store that
    /// ends with the process.
    /// </summary>
    public string? StorePath { get; set; }

    /// <summary>
    /// How long a telegram is stored, unless something in force still rests on it. The default, and the least, is 7 days.
    /// </summary>
    public TimeSpan Retention { get; set; } = TimeSpan.FromDays(7);

    /// <summary>How long the as-run log keeps a page that has aired. The default is 100 days, and the least is 1 day.</summary>
    public TimeSpan AsRunRetention { get; set; } = TimeSpan.FromDays(100);

    /// <summary>The most bytes in the store, which then counts as full. The default is 4 GiB.</summary>
    public long MaxStoreSize { get; set; } = 4L << 30;

    /// <summary>
    /// The station's prefectures, each as 石川県, Ishikawa or 17. Handlers of changes get only what concerns them, and they are the
    /// default filter of every endpoint and page. Empty, the default, is the whole country.
    /// </summary>
    public IList<string> Prefectures { get; } = [];

    /// <summary>
    /// The folders with JMA's files of place names, for announcements and English pages. They are read at the start.
    /// </summary>
    public IList<string> NameFolders { get; } = [];

    /// <summary>
    /// How long a connected source may send nothing, not even a health check, before it counts as silent. The
    /// default is 5 minutes.
    /// </summary>
    public TimeSpan SilenceTimeout { get; set; } = TimeSpan.FromMinutes(5);

    /// <summary>Receiving by the JMA socket procedure.</summary>
    public ReceiverSocketOptions Socket { get; } = new();

    /// <summary>Following JMA's Atom feeds.</summary>
    public ReceiverFeedOptions Feed { get; } = new();

    /// <summary>Receiving from DMDATA.JP.</summary>
    public ReceiverDmdataOptions Dmdata { get; } = new();

    /// <summary>
    /// The folders in which telegrams appear as files, as they do by FTP. The store notes which files have been read.
    /// </summary>
    public IList<string> WatchedFolders { get; } = [];

    /// <summary>Who may use the endpoints and pages.</summary>
    public ReceiverHttpOptions Http { get; } = new();
}

/// <summary>The receiver's settings for the JMA socket procedure.</summary>
public sealed class ReceiverSocketOptions
{
    /// <summary>The TCP port to listen on. 0 takes a free one, and null, the default, opens none.</summary>
    public int? Port { get; set; }

    /// <summary>
    /// The local IP address to listen on. Any other than loopback, the default, needs <see cref="AllowedPeers"/>.
    /// </summary>
    public string Address { get; set; } = "127.0.0.1";

    /// <summary>The addresses or networks that may connect, such as 192.0.2.0/24.</summary>
    public IList<string> AllowedPeers { get; } = [];

    /// <summary>The senders that the receiver connects to, each as <c>host:port</c>.</summary>
    public IList<string> Senders { get; } = [];
}

/// <summary>The receiver's settings for JMA's Atom feeds. Their position is kept in the store.</summary>
public sealed class ReceiverFeedOptions
{
    /// <summary>The feeds to follow. The default is none.</summary>
    public Feeds Feeds { get; set; }

    /// <summary>The folder that holds the feeds. Null, the default, is JMA's.</summary>
    public Uri? BaseAddress { get; set; }

    /// <summary>
    /// The time from one poll to the next. Null, the default, is one minute, and JMA's own host is never polled more often.
    /// </summary>
    public TimeSpan? PollInterval { get; set; }
}

/// <summary>
/// The receiver's settings for DMDATA.JP. After a restart, it fetches the telegrams that were sent meanwhile,
/// except early warnings.
/// </summary>
public sealed class ReceiverDmdataOptions
{
    /// <summary>The API key. Null, the default, leaves DMDATA unused.</summary>
    public string? ApiKey { get; set; }

    /// <summary>The classifications to receive. Empty, the default, is early warnings, earthquakes and tsunamis.</summary>
    public IList<string> Classifications { get; } = [];

    /// <inheritdoc cref="DmdataClientOptions.Connections"/>
    public int Connections { get; set; } = 1;

    /// <summary>The address of the REST API. Null, the default, is DMDATA's.</summary>
    public Uri? BaseAddress { get; set; }
}

/// <summary>Who may use the receiver's endpoints and pages. By default only programs on the same machine may.</summary>
public sealed class ReceiverHttpOptions
{
    /// <summary>
    /// A secret that every request must carry, as <c>Authorization: Bearer</c> or as <c>?token=</c>. With it, other
    /// machines are served too.
    /// </summary>
    public string? Token { get; set; }

    /// <summary>
    /// The secret for the desk's controls and the backup, which is taken only as <c>Authorization: Bearer</c>. It must differ
    /// from <see cref="Token"/>. Null, the default, turns those routes off.
    /// </summary>
    public string? OperatorToken { get; set; }

    /// <summary>
    /// Whether other machines are served without a <see cref="Token"/>, as behind a proxy or an authorization policy of your own.
    /// </summary>
    public bool AllowAnonymous { get; set; }

    /// <summary>
    /// The names that the Host header may have, besides localhost and the IP address that was connected to.
    /// <c>*.example.jp</c> is a wildcard.
    /// </summary>
    public IList<string> AllowedHosts { get; } = [];

    /// <summary>
    /// The other origins whose pages may call the endpoints and frame the pages, such as <c>https://news.example.jp</c>.
    /// </summary>
    public IList<string> AllowedOrigins { get; } = [];
}
