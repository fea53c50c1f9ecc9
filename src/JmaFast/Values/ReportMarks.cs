using JmaFast.Warming;

namespace JmaFast;

public readonly ref partial struct Report
{
    /// <summary>
    /// Whether the report comes from <see cref="TelegramParser.ParseHeader(ReadOnlySpan{byte})"/>. Its body was not read, so an
    /// absent body says nothing about what is in force.
    /// </summary>
    public bool IsHeaderOnly => _node.Exists && _node.Index.IsHeaderOnly;

    /// <summary>
    /// Whether this is one of the invented drills that a warm-up hands to a handler. No tracker remembers it, and
    /// no metric counts it.
    /// </summary>
    public bool IsWarmup => Control.Status == Status.Drill && Control.PublishingOffice.Text == WarmupTelegrams.Office;

    /// <summary>
    /// Whether the unread body holds what is in force, so that a view's empty lists would look like an all-clear. A cancellation
    /// and an emergency warning notice say everything in Head.
    /// </summary>
    internal bool HidesWarnings => IsHeaderOnly && NeedsBody;

    internal bool NeedsBody => Head.InfoType != Information.InfoType.Cancellation && Kind != TelegramKind.EmergencyWarningNotice;
}
