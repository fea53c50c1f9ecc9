using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Information;

namespace JmaFast.Broadcast;

/// <summary>What says which telegram this is. In every record, a text that is absent or empty is null.</summary>
public record BulletinRecord
{
    private static readonly IReadOnlyList<string>[] CodesByKind =
        Array.ConvertAll(Enum.GetValues<TelegramKind>(), kind =>
            Frozen.Own(kind.DataTypeCodes.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    /// <summary>Creates an empty record.</summary>
    public BulletinRecord()
    {
    }

    private protected BulletinRecord(Bulletin bulletin)
    {
        Kind = bulletin.Kind;
        KindText = Kind == TelegramKind.Unknown ? Copy.Text(bulletin.Report.Control.Title) : null;
        DataTypeCodes = CodesByKind[(int)Kind];
        Title = Copy.Text(bulletin.Title);
        Status = bulletin.Status;
        StatusText = Status == Status.Unknown ? Copy.Text(bulletin.Report.Control.StatusText) : null;
        InfoType = bulletin.InfoType;
        InfoTypeText = InfoType == InfoType.Unknown ? Copy.Text(bulletin.Report.Head.InfoTypeText) : null;
        Office = Copy.Text(bulletin.Report.Control.EditorialOffice);
        IssuedAt = bulletin.IssuedAt;
        SentAt = bulletin.SentAt;
        ValidUntil = bulletin.ValidUntil;
        Serial = Copy.Text(bulletin.Serial);
        EventIds = Copy.Words(bulletin.EventIds);
    }

    /// <inheritdoc cref="Bulletin.Kind"/>
    [JsonPropertyOrder(-1), JsonConverter(typeof(CamelCaseEnumConverter<TelegramKind>))]
    public TelegramKind Kind { get; init; }

    /// <summary>The telegram's Control/Title, when <see cref="Kind"/> is not known.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? KindText { get; init; }

    /// <summary>The data type codes that have carried the kind, such as VXSE43, the present one first.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> DataTypeCodes { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <inheritdoc cref="Bulletin.Title"/>
    [JsonPropertyOrder(-1)]
    public string? Title { get; init; }

    /// <inheritdoc cref="Bulletin.Status"/>
    [JsonPropertyOrder(-1), JsonConverter(typeof(CamelCaseEnumConverter<Status>))]
    public Status Status { get; init; }

    /// <summary>The status as written, when it is not known.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StatusText { get; init; }

    /// <inheritdoc cref="Bulletin.InfoType"/>
    [JsonPropertyOrder(-1), JsonConverter(typeof(CamelCaseEnumConverter<InfoType>))]
    public InfoType InfoType { get; init; }

    /// <summary><see cref="InfoType"/> as written, when it is not known.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? InfoTypeText { get; init; }

    /// <summary>The office that wrote it.</summary>
    [JsonPropertyOrder(-1)]
    public string? Office { get; init; }

    /// <inheritdoc cref="Bulletin.IssuedAt"/>
    [JsonPropertyOrder(-1)]
    public DateTimeOffset? IssuedAt { get; init; }

    /// <inheritdoc cref="Bulletin.SentAt"/>
    [JsonPropertyOrder(-1)]
    public DateTimeOffset? SentAt { get; init; }

    /// <inheritdoc cref="Bulletin.ValidUntil"/>
    [JsonPropertyOrder(-1)]
    public DateTimeOffset? ValidUntil { get; init; }

    /// <inheritdoc cref="Bulletin.Serial"/>
    [JsonPropertyOrder(-1)]
    public string? Serial { get; init; }

    /// <summary>The ids of its events: none, one, or several for a tsunami of several quakes.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> EventIds { get; init => field = Frozen.Of(value); } = Frozen<string>.Empty;

    /// <inheritdoc cref="Bulletin.IsReal"/>
    [JsonIgnore]
    public bool IsReal => Status == Status.Normal;

    /// <inheritdoc cref="Bulletin.IsCancellation"/>
    [JsonIgnore]
    public bool IsCancellation => InfoType == InfoType.Cancellation;

    /// <summary>Copies these values alone. <see cref="AlertRecord.From(Report)"/> copies the content too.</summary>
    public static BulletinRecord From(Bulletin bulletin) => new(bulletin);
}
