namespace JmaFast.Seismology;

public readonly ref partial struct CommentForm
{
    /// <summary>The fixed comments, by code.</summary>
    /// <remarks>
    /// A warning of 2010 gives 0107, today's all-clear, to a call to evacuate. That code is therefore unknown
    /// where the text disagrees.
    /// </remarks>
    public CodeSet<FixedComment> Codes =>
        new(Code.Text, Text.IsEmpty || Text.Contains("沿岸はありません"u8) ? default : FixedComment.NoCoastUnderWarning);
}

public readonly ref partial struct Comment
{
    /// <summary>Whether any of the telegram's fixed comments is this one. False means "not stated", not the opposite.</summary>
    public bool Contains(FixedComment code) =>
        WarningComment.Codes.Contains(code) || ForecastComment.Codes.Contains(code) || ObservationComment.Codes.Contains(code)
        || VarComment.Codes.Contains(code);
}
