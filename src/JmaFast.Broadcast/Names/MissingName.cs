using System.Text.Json.Serialization;

namespace JmaFast.Broadcast;

/// <summary>A name that has no reading, or no translation, in any table.</summary>
public sealed record MissingName
{
    /// <summary>The name as the telegram writes it.</summary>
    public string Name { get; init; } = "";

    /// <summary>Its code; null if the telegram gives none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Code { get; init; }

    /// <summary>
    /// What it names, such as <c>town</c>, <c>river</c> or <c>gauge</c>. A code means something only within its table.
    /// </summary>
    public string Table { get; init; } = "";

    /// <summary>The <see cref="Broadcast.Language.Tag"/> of the language that needed it.</summary>
    public string Language { get; init; } = "";

    /// <summary>A sentence for a log.</summary>
    public override string ToString()
    {
        string lacking = Language.StartsWith(Broadcast.Language.Japanese.Tag, StringComparison.Ordinal)
            ? "reading"
            : "translation";
        return $"No table has a {lacking} for the {Table} '{Name}'{(Code is null ? "" : $", whose code is {Code}")}.";
    }
}
