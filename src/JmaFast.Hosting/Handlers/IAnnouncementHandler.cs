namespace JmaFast.Hosting;

/// <summary>Speaks announcements, as through a speech engine.</summary>
/// <remarks>
/// It gets one at a time, the most urgent first, and should return when that has been spoken. So each is true when it is handed
/// over. If it throws, or takes over five minutes, the announcement is offered again. After a crash it may get one a second time.
/// </remarks>
public interface IAnnouncementHandler
{
    /// <summary>Speaks one announcement.</summary>
    /// <param name="announcement">What to say.</param>
    /// <param name="cancellationToken">
    /// Cancelled when the voice should break off: the words are no longer true, something graver has come, or the host stops.
    /// What is still true is offered again.
    /// </param>
    ValueTask HandleAsync(Announcement announcement, CancellationToken cancellationToken);
}
