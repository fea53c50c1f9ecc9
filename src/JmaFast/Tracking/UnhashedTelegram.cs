using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Tracking;

/// <summary>
/// A copy of a unit's newest telegram, which is hashed only if another ties with it in rank or the room is needed.
/// </summary>
/// <remarks>
/// The reports of an early warning or a tsunami follow each other closely, and each outranks the one before. Copying one takes a
/// fraction of the time of hashing it, and most are superseded before anything is compared with them.
/// </remarks>
internal sealed class UnhashedTelegram
{
    private const int MostBytes = 48 << 10, MostRows = 3 << 10;

    private readonly byte[] _document = new byte[MostBytes];
    private readonly TelegramIndex _index = new(GeneratedSchema.Instance);

    public UnhashedTelegram() => _index.Rows.Reserve(MostRows);

    /// <summary>The unit whose telegram it holds; null while it is free.</summary>
    public Unit? Owner { get; set; }

    public ulong Hash => Fingerprint.Of(_index, _document.AsSpan(0, _index.DocumentLength));

    public static bool IsWorthIt(Report report) => report.Hazard is Hazard.Eew or Hazard.Tsunami;

    /// <summary>Whether a telegram is small, and has nothing outside its rows and its bytes.</summary>
    public static bool CanHold(Report report) =>
        report.AsElement().Node is
        {
            Document.Length: <= MostBytes,
            Index: { IsHeaderOnly: false, Rows.Count: <= MostRows, Details.Count: 0 },
        };

    public void CopyFrom(Report report)
    {
        Node root = report.AsElement().Node;
        root.Document.CopyTo(_document);
        (_index.DocumentLength, _index.Rows.Count) = (root.Document.Length, 0);
        _index.Rows.Add(root.Index.Rows.Written);
    }
}
