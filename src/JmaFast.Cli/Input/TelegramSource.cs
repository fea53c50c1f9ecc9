using JmaFast.Streaming;

namespace JmaFast.Cli;

/// <summary>Where a telegram came from. It prints as its name.</summary>
/// <param name="Name">The file, peer or address.</param>
/// <param name="Bytes">The telegram as it came, with gzip expanded. They last as long as its report.</param>
/// <param name="Position">Where it starts in its file.</param>
internal readonly record struct TelegramSource(string Name, ReadOnlyMemory<byte> Bytes = default, StreamPosition Position = default)
{
    /// <summary>Whether its line flagged the transmission as a test.</summary>
    public bool HasTestFlag { get; init; }

    /// <summary>Whether a tracker found it dated too far ahead of the clock.</summary>
    public bool IsFutureDated { get; init; }

    public override string ToString() => Name;
}
