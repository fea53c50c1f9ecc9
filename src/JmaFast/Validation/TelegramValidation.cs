using JmaFast.Validation;

namespace JmaFast;

/// <summary>
/// Checks a parsed telegram against its dictionary. Parsing never does this, so that a faulty alert can still go out.
/// </summary>
public static class TelegramValidation
{
    /// <summary>Finds where the telegram departs from the dictionary. It takes linear time, and allocates.</summary>
    /// <param name="report">A whole telegram. One from <c>ParseHeader</c> lacks its body, which is an error.</param>
    /// <param name="maxFindings">How many errors to list, and how many warnings. The rest are only counted.</param>
    /// <exception cref="InvalidOperationException">The report is absent or has expired.</exception>
    public static TelegramFindings Validate(this Report report, int maxFindings = 10_000) =>
        report.AsElement().Validate(maxFindings);

    /// <summary>Finds where an element, and all inside it, departs from the dictionary that it was parsed with.</summary>
    /// <param name="element">Any element of any dictionary set. Its own place among its siblings is not checked.</param>
    /// <param name="maxFindings">How many errors to list, and how many warnings. The rest are only counted.</param>
    /// <exception cref="InvalidOperationException">The element is absent or has expired.</exception>
    public static TelegramFindings Validate(this TelegramElement element, int maxFindings = 10_000)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxFindings);
        return Validator.Run(element, maxFindings);
    }

    /// <summary>
    /// Finds where the telegram contradicts itself although the dictionary allows it: a name that is not its code's, and a
    /// <c>description</c> that disagrees with its value. Each is a warning. It takes linear time, and allocates.
    /// </summary>
    /// <param name="report">A telegram.</param>
    /// <param name="maxFindings">How many to list. The rest are only counted.</param>
    /// <exception cref="InvalidOperationException">The report is absent or has expired.</exception>
    public static TelegramFindings FindContradictions(this Report report, int maxFindings = 10_000)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxFindings);
        return Contradictions.Run(report, maxFindings);
    }
}
