namespace JmaFast.Cli;

/// <summary>Where a telegram came from. It prints as its name.</summary>
/// <param name="Name">The file, peer or address.</param>
/// <param name="Bytes">The telegram as it came, with gzip expanded. They last as long as its report.</param>
internal readonly record struct TelegramSource(string Name, ReadOnlyMemory<byte> Bytes = default)
{
    /// <summary>Where it starts in its file.</summary>
    public (int Line, int Column) Start { get; init; } = (1, 1);

    /// <summary>Whether its line flagged the transmission as a test.</summary>
    public bool HasTestFlag { get; init; }

    /// <summary>Whether a tracker found it dated too far ahead of the clock.</summary>
    public bool IsFutureDated { get; init; }

    /// <summary>Turns a line and column of the telegram into <c>name:line:column</c> of its file.</summary>
    public string Locate(int line, int column) =>
        $"{Name}:{Start.Line + line - 1}:{(line == 1 ? Start.Column + column - 1 : column)}";

    public override string ToString() => Name;
}
