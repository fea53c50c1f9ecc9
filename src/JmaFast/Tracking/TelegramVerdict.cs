namespace JmaFast;

/// <summary>What a telegram is to the others of its unit.</summary>
public enum TelegramVerdict
{
    /// <summary>It opens its unit, or opens it again after a cancellation.</summary>
    New,

    /// <summary>It takes the place of the unit's newest telegram.</summary>
    Update,

    /// <summary>It corrects the unit's newest telegram (訂正), and takes its place.</summary>
    Correction,

    /// <summary>It withdraws the whole unit (取消).</summary>
    Cancellation,

    /// <summary>It has been delivered already.</summary>
    Duplicate,

    /// <summary>It is older than the unit's newest telegram, which may be a cancellation.</summary>
    Stale,
}

/// <summary>What to do about a <see cref="TelegramVerdict"/>.</summary>
public static class TelegramVerdictExtensions
{
    extension(TelegramVerdict verdict)
    {
        /// <summary>Whether the telegram changes what is in force: it is neither a duplicate nor stale.</summary>
        public bool ShouldDeliver => verdict is not (TelegramVerdict.Duplicate or TelegramVerdict.Stale);
    }
}
