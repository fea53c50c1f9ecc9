namespace JmaFast.Cli;

/// <summary>One name in a list of places under a label.</summary>
/// <param name="Label">What holds there.</param>
/// <param name="Remark">More of the label.</param>
/// <param name="Name">The place.</param>
/// <param name="Code">Its code, which tells places of the same name apart.</param>
/// <param name="IsVital">Whether its list is too grave to shorten.</param>
internal sealed record GroupItem(Cell Label, Cell Remark, string? Name, string? Code = null, bool IsVital = false);
