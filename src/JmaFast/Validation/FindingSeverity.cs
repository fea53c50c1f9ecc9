namespace JmaFast;

/// <summary>How much a <see cref="TelegramFinding"/> matters.</summary>
public enum FindingSeverity
{
    /// <summary>JMA's XML Schema allows it, but the dictionary does not expect it.</summary>
    Warning,

    /// <summary>JMA's XML Schema forbids it.</summary>
    Error,
}
