namespace JmaFast.Cli;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int TelegramFailed = 1;
    public const int WrongCall = 2;
}
