namespace JmaFast.Sources;

/// <summary>The settings of a <see cref="PipeSource"/>.</summary>
public sealed class PipeSourceOptions
{
    /// <summary>Names the source in its health, and is the origin of its messages. The default is <c>pipe</c>.</summary>
    public string Name { get; init => field = Require.NotNull(value); } = "pipe";

    /// <summary>Whether the pipe or the stream stays open when the source is disposed of. The default is false.</summary>
    public bool LeavesOpen { get; init; }

    /// <summary>The limits on a telegram.</summary>
    public TelegramParserOptions ParserOptions { get; init => field = Require.NotNull(value); } = new();

    /// <summary>The clock for times of receipt.</summary>
    public TimeProvider TimeProvider { get; init => field = Require.NotNull(value); } = TimeProvider.System;
}
