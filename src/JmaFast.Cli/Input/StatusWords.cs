using JmaFast.Broadcast;

namespace JmaFast.Cli;

/// <summary>Reads a status as a person writes it.</summary>
internal static class StatusWords
{
    public static Status Parse(string word) => Enum.GetValues<Status>().FirstOrDefault(status => Wording.Of(status) == word, Status.Unknown);

    /// <summary>Reads the Japanese word, or the English one in any case.</summary>
    public static bool TryParse(string word, out Status status)
    {
        status = Parse(word);
        return status != Status.Unknown || (word.All(char.IsAsciiLetter) && Enum.TryParse(word, ignoreCase: true, out status));
    }
}
