using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Reads a status in Japanese.</summary>
internal static class StatusWords
{
    public static Status Parse(string word) => Enum.GetValues<Status>().FirstOrDefault(status => Wording.Of(status) == word, Status.Unknown);
}
