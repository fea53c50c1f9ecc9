using System.Diagnostics;
using JmaFast.Information;
using JmaFast.Views;

namespace JmaFast;

/// <summary>What, where and when, for a telegram of any kind. It needs only Control and Head.</summary>
/// <param name="report">The telegram.</param>
[DebuggerDisplay("{Title}")]
public readonly ref struct Bulletin(Report report)
{
    /// <summary>The whole telegram.</summary>
    public Report Report { get; } = report;

    /// <summary>The kind of telegram.</summary>
    public TelegramKind Kind => Report.Kind;

    /// <summary>Whether it is real, a drill or a test. Only <see cref="Status.Normal"/> may go on air.</summary>
    /// <remarks>An early warning delivery test (VXSE42) is a test even when its Control/Status says 通常.</remarks>
    public Status Status =>
        Report.Control.Status is var stated && stated == Status.Normal && Kind == TelegramKind.EewDeliveryTest
            ? Status.Test
            : stated;

    /// <summary>
    /// Whether <see cref="Status"/> is normal. A drill, a test, a delivery test and a missing or unknown status are not real.
    /// </summary>
    public bool IsReal => Status == Status.Normal;

    /// <summary>Whether it issues, corrects or cancels.</summary>
    public InfoType InfoType => Report.Head.InfoType;

    /// <summary>
    /// Whether it withdraws its whole series (取消). Such a telegram has no content. Lifting a warning is not a cancellation.
    /// </summary>
    public bool IsCancellation => InfoType == InfoType.Cancellation;

    /// <summary>The title for people to read.</summary>
    public Utf8Text Title => Report.Head.Title;

    /// <summary>The headline sentence; often empty.</summary>
    public Utf8Text Headline => Report.Head.Headline.Text;

    /// <summary>What the headline announces where: one item for each kind and area.</summary>
    public AlertList<HeadlineItem> Items => HeadlineItem.In(Report.Head.Headline);

    /// <summary>The official time of issue (Head/ReportDateTime).</summary>
    public DateTimeOffset? IssuedAt => Report.Head.ReportDateTime;

    /// <summary>When JMA sent it (Control/DateTime). This decides the order within a series.</summary>
    public DateTimeOffset? SentAt => Report.Control.DateTime;

    /// <summary>The time or period that the content is about.</summary>
    public QualifiedTime Target => QualifiedTime.Of(Report.Head);

    /// <summary>When it expires; null when it does not say.</summary>
    public DateTimeOffset? ValidUntil => Report.Head.ValidDateTime;

    /// <summary>The ids of its events: none, one, or several for a tsunami of several quakes.</summary>
    public TextList EventIds => new(Report.Head.EventID);

    /// <summary>Its place in its series, as written. It may be empty, or no number.</summary>
    public Utf8Text Serial => Report.Head.Serial;

    /// <summary>The serial when it is a whole number.</summary>
    public int? SerialNumber => Numbers.ParseInt32(Serial.Span);

    /// <summary>What orders it among the telegrams of its series.</summary>
    public SeriesPosition Position => new(SentAt, SerialNumber, InfoType);
}
