namespace JmaFast.Elements;

public readonly ref partial struct DateTimeElement
{
    /// <summary>The time together with its <c>significant</c>, <c>dubious</c> and <c>precision</c> attributes.</summary>
    public QualifiedTime Time => new(Value, Significant, !Dubious.IsEmpty, IsoDuration.Parse(Precision.Span));
}
