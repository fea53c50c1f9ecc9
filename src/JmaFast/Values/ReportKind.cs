namespace JmaFast;

public readonly ref partial struct Report
{
    /// <summary>The kind of telegram, by Control/Title.</summary>
    public TelegramKind Kind => TelegramKind.FromUtf8(Control.Title.Span);

    /// <summary>Which alert view reads the telegram. When the title is missing or new, Head/InfoKind decides, so that the alert still reads.</summary>
    public TelegramFamily Family => Kind is var kind and not TelegramKind.Unknown ? kind.Family : TelegramFamily.FromUtf8(Head.InfoKind.Span);
}
