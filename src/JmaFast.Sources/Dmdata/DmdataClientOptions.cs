using System.Text;

namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="DmdataClient"/>.</summary>
public sealed class DmdataClientOptions
{
    private const int MostDataTypes = 30;
    private const int MostAppNameBytes = 24;

    /// <summary>
    /// The API key. It is sent only to the host of <see cref="BaseAddress"/> and, if that is DMDATA's, to DMDATA's other hosts.
    /// </summary>
    public required string ApiKey
    {
        get;
        init =>
            field = string.IsNullOrWhiteSpace(value)
                ? throw new ArgumentException("The API key is empty.", nameof(value))
                : value.Trim();
    }

    /// <summary>
    /// The address of the REST API. The default is DMDATA's. With any other, the WebSocket's address is used as
    /// that server gives it.
    /// </summary>
    public Uri BaseAddress { get; init => field = Require.HttpFolder(value); } = new("https://api.dmdata.jp/v2/");

    /// <summary>
    /// The classifications to receive, each of which needs a contract. The default is <c>eew.forecast</c>, <c>eew.warning</c> and
    /// <c>telegram.earthquake</c>, which includes tsunamis.
    /// </summary>
    public IReadOnlyList<string> Classifications
    {
        get;
        init =>
            field = Require.NotNull(value).Count > 0
                ? [.. value.Select(Require.NotNull)]
                : throw new ArgumentException("Name at least one classification.", nameof(value));
    } = ["eew.forecast", "eew.warning", "telegram.earthquake"];

    /// <summary>
    /// Up to 30 data type codes to receive, such as VXSE45, or to leave out, such as !VXSE44. Empty, the default,
    /// receives every type.
    /// </summary>
    public IReadOnlyList<string> DataTypeCodes
    {
        get;
        init => field = Require.NotNull(value).Count <= MostDataTypes
            ? [.. value.Select(Require.NotNull)]
            : throw new ArgumentException($"DMDATA takes at most {MostDataTypes} data type codes.", nameof(value));
    } = [];

    /// <summary>
    /// Whether to receive drills and tests too. They then have <see cref="SourceMessage.HasTestFlag"/>. The default is false.
    /// </summary>
    public bool IncludesDrillsAndTests { get; init; }

    /// <summary>
    /// How many connections to hold: 1, the default, or 2, to Tokyo and Osaka. Each takes one of the contract's slots. DMDATA
    /// restarts its servers one at a time and does not keep early warnings, so only two connections miss none.
    /// </summary>
    public int Connections
    {
        get;
        init =>
            field = value is 1 or 2
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "Use 1 or 2 connections.");
    } = 1;

    /// <summary>
    /// The name that DMDATA's control panel shows for the connection, of up to 24 bytes. The default is JmaFast.
    /// </summary>
    public string AppName
    {
        get;
        init => field = Encoding.UTF8.GetByteCount(Require.NotNull(value)) <= MostAppNameBytes
            ? value
            : throw new ArgumentException($"The name may have at most {MostAppNameBytes} bytes.", nameof(value));
    } = "JmaFast";

    /// <summary>
    /// Whether no other running program of the account has this <see cref="AppName"/>. When no slot is free, the client
    /// then closes any other socket of that name, which a crash has left behind. That needs the scope <c>socket.list</c>.
    /// The default is false.
    /// </summary>
    public bool IsAppNameUnique { get; init; }

    /// <summary>
    /// The time from which past telegrams are fetched at the start. Null, the default, is ten minutes before it. Early
    /// warnings cannot be fetched.
    /// </summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>
    /// Whether the client is to learn what is in force. With no saved position and no <see cref="Since"/>, it then fetches
    /// the telegrams of the last week that may still be. It also fetches missed telegrams newest first, so that no lifted
    /// warning is announced.
    /// </summary>
    public bool FetchesWhatIsInForce { get; init; }

    /// <summary>
    /// Where the client keeps its position in the list, and the telegrams that it has yet to fetch. A saved position takes the
    /// place of <see cref="Since"/>. Null, the default, keeps them in memory only.
    /// </summary>
    public IFeedStateStore? StateStore { get; init; }

    /// <summary>
    /// How long a connection may be silent before it is given up. The client pings after each third of it. The
    /// default is 90 seconds.
    /// </summary>
    public TimeSpan IdleTimeout { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(90);

    /// <summary>How long one request may take, or the opening of a WebSocket. The default is 15 seconds.</summary>
    public TimeSpan RequestTimeout { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(15);

    /// <summary>
    /// The first wait before connecting again. It doubles with each failure, and is cut by up to half at random. The
    /// default is one second.
    /// </summary>
    public TimeSpan ReconnectDelay { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(1);

    /// <summary>The longest such wait. The default is one minute.</summary>
    public TimeSpan MaxReconnectDelay { get; init => field = Require.Delay(value); } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// The most bytes in one message of the WebSocket. A larger one gives an error, and the connection goes on.
    /// The default is 32 MiB.
    /// </summary>
    public int MaxMessageSize { get; init => field = Require.Positive(value); } = 32 << 20;

    /// <summary>The limits on a telegram.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>Told when a connection opens, ends or fails, for logging. It may be called on several threads at once.</summary>
    public Action<ConnectionEvent>? OnConnectionEvent { get; init; }

    /// <summary>
    /// Told when the handler throws. With it, the client goes on, and offers that message again for about two minutes.
    /// Without it, the run ends with the exception, and the next run offers the message again. It may be called on
    /// several threads at once.
    /// </summary>
    public Action<Exception>? OnHandlerError { get; init; }

    /// <summary>The clock for times of receipt, the idle timeout, the rate limit and every wait before a new attempt.</summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;

    /// <summary>The least time between two requests. DMDATA asks for under two a second.</summary>
    internal TimeSpan RequestSpacing { get; init; } = TimeSpan.FromMilliseconds(600);

    /// <summary>The classifications that DMDATA's list has, which are all but early warnings.</summary>
    internal string[] ListedClassifications =>
        field ??= [.. Classifications.Where(name => !DataHead.IsEewClassification(name)).Distinct()];

    /// <summary>Whether a connection would have brought this. The list can have more, whatever it was asked for.</summary>
    internal bool Wants(DataHead listed) =>
        (listed.Classification.Length == 0 || ListedClassifications.Contains(listed.Classification))
        && (IncludesDrillsAndTests || !listed.IsTest)
        && !DataTypeCodes.Contains($"!{listed.DataTypeCode}")
        && (DataTypeCodes.All(code => code.StartsWith('!')) || DataTypeCodes.Contains(listed.DataTypeCode));
}
