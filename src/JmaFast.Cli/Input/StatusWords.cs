namespace JmaFast.Cli;

/// <summary>A status in Japanese.</summary>
internal static class StatusWords
{
    public static string Of(Status status) => status switch { Status.Normal => "通常", Status.Drill => "訓練", Status.Test => "試験", _ => "運用種別不明" };

    public static Status Parse(string word) => Enum.GetValues<Status>().FirstOrDefault(status => Of(status) == word, Status.Unknown);
}
