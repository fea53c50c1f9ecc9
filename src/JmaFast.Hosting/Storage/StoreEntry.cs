using System.Buffers;

namespace JmaFast.Hosting;

/// <summary>A telegram on its way into the store.</summary>
internal sealed class StoreEntry
{
    private const int LongestTitle = 200;

    private byte[]? _rented;

    public StoreEntry(StoreWriter writer, string origin, DateTimeOffset receivedAt, bool hasTestFlag)
    {
        (Origin, ReceivedAt, DatedAt, HasTestFlag) = (origin, receivedAt, receivedAt, hasTestFlag);
        Pending = new(() => writer.NoteHandled(this));
    }

    public PendingDeliveries Pending { get; }

    public string Origin { get; }

    public DateTimeOffset ReceivedAt { get; }

    public DateTimeOffset DatedAt { get; private set; }

    public bool HasTestFlag { get; }

    public string? Title { get; private set; }

    public Status? Status { get; private set; }

    public string? Fault { get; set; }

    public int Size { get; private set; }

    /// <summary>Whether the writer has been given it.</summary>
    public bool IsQueued { get; set; }

    /// <summary>Its row, once that has been written with the mark that it is owed to a handler.</summary>
    public long? OwedId { get; set; }

    /// <summary>Ends when it may be acknowledged.</summary>
    public TaskCompletionSource Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Its bytes for the store. The writer's thread does the packing, when it first asks.</summary>
    public PackedBody Body => field ??= Pack();

    public void Describe(Report report, Status status)
    {
        string title = report.Control.Title.ToString();
        (Title, Status) = (title.Length > LongestTitle ? title[..LongestTitle] : title, status);
        DatedAt = new Bulletin(report).SentAt is { } sent && sent < ReceivedAt ? sent : ReceivedAt;
    }

    public void Copy(ReadOnlySpan<byte> body)
    {
        (_rented, Size) = (ArrayPool<byte>.Shared.Rent(body.Length), body.Length);
        body.CopyTo(_rented);
    }

    private PackedBody Pack()
    {
        var packed = PackedBody.Of(_rented.AsSpan(0, Size));
        ArrayPool<byte>.Shared.Return(_rented!);
        _rented = null;
        return packed;
    }
}
