namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="FolderSource"/>.</summary>
public sealed class FolderSourceOptions
{
    /// <summary>
    /// Where the source notes which files it has read, so that a restart goes on from there. With null, the
    /// default, it reads all again.
    /// </summary>
    public IFeedStateStore? StateStore { get; init; }

    /// <summary>The time between two looks at the folder. The default is half a second.</summary>
    public TimeSpan PollInterval { get; init => field = Require.Delay(value); } = TimeSpan.FromSeconds(0.5);

    /// <summary>
    /// How long a file that is not whole must stay unchanged before it counts as damaged. The default is one minute.
    /// </summary>
    public TimeSpan UploadTimeout { get; init => field = Require.Delay(value); } = TimeSpan.FromMinutes(1);

    /// <summary>The limits on a telegram.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>The clock for times of receipt and for the waits.</summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;
}
