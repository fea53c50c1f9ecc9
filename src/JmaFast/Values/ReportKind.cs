using System.Runtime.CompilerServices;

namespace JmaFast;

public readonly ref partial struct Report
{
    /// <summary>The kind of telegram, by Control/Title.</summary>
    public TelegramKind Kind => _node.Exists && _node.Index.Kind is >= 0 and var known ? (TelegramKind)known : ReadKind();

    /// <summary>
    /// The telegram's broad group. When the title is missing or new, Head/InfoKind decides, so that the alert still reads.
    /// </summary>
    public TelegramFamily Family =>
        Kind is var kind and not TelegramKind.Unknown ? kind.Family : TelegramFamily.FromUtf8(Head.InfoKind.Span);

    /// <summary>
    /// The danger that the telegram warns of or reports. When the title is missing or new, Head/InfoKind decides.
    /// </summary>
    public Hazard Hazard => Kind is var kind and not TelegramKind.Unknown ? kind.Hazard : Hazard.FromUtf8(Head.InfoKind.Span);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TelegramKind ReadKind() =>
        _node.Exists ? (TelegramKind)(_node.Index.Kind = (int)TelegramKind.FromUtf8(Control.Title.Span)) : TelegramKind.Unknown;
}
