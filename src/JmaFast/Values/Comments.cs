namespace JmaFast.Seismology;

public readonly ref partial struct CommentForm
{
    /// <summary>The fixed comments, by code.</summary>
    public CodeSet<FixedComment> Codes => new(Code.Text);
}

public readonly ref partial struct Comment
{
    /// <summary>Whether any of the telegram's fixed comments is this one. False means "not stated", not the opposite.</summary>
    public bool Contains(FixedComment code) =>
        WarningComment.Codes.Contains(code) || ForecastComment.Codes.Contains(code) || ObservationComment.Codes.Contains(code) || VarComment.Codes.Contains(code);
}
