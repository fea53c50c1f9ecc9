using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Seismology;

namespace JmaFast.Broadcast;

/// <summary>One fixed comment of an earthquake or tsunami telegram.</summary>
public sealed record CommentRecord
{
    /// <summary>Its code as written.</summary>
    public string? Code { get; init; }

    /// <summary>What it says.</summary>
    [JsonConverter(typeof(CamelCaseEnumConverter<FixedComment>))]
    public FixedComment Meaning { get; init; }

    internal static IReadOnlyList<CommentRecord> AllIn(Comment comments)
    {
        var records = new List<CommentRecord>();
        Add(records, comments.WarningComment);
        Add(records, comments.ForecastComment);
        Add(records, comments.ObservationComment);
        Add(records, comments.VarComment);
        return Frozen.Of(records);
    }

    private static void Add(List<CommentRecord> records, CommentForm form)
    {
        for (CodeSet<FixedComment>.Enumerator codes = form.Codes.GetEnumerator(); codes.MoveNext();)
        {
            records.Add(new() { Code = Copy.Text(codes.CurrentText), Meaning = codes.Current });
        }
    }
}

/// <summary>The sentences of the fixed comments.</summary>
public sealed record CommentTextsRecord
{
    /// <summary>What people should do.</summary>
    public string? Warning { get; init; }

    /// <summary>What is expected, such as whether there is a tsunami.</summary>
    public string? Forecast { get; init; }

    /// <summary>Remarks on what was observed.</summary>
    public string? Observation { get; init; }

    /// <summary>Other remarks.</summary>
    public string? Other { get; init; }

    internal static CommentTextsRecord From(Comment comments) => new()
    {
        Warning = Copy.Text(comments.WarningComment.Text),
        Forecast = Copy.Text(comments.ForecastComment.Text),
        Observation = Copy.Text(comments.ObservationComment.Text),
        Other = Copy.Text(comments.VarComment.Text),
    };
}
