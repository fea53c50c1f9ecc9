using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JmaFast.CompilerServices;

namespace JmaFast.Parsing;

/// <summary>Where everything is in one parsed telegram. It holds offsets only, never the telegram.</summary>
/// <remarks>Invariant: callers pass only rows of the current version, and the document that was parsed into it.</remarks>
internal sealed class TelegramIndex(Schema schema)
{
    public GrowableBuffer<Row> Rows = new();
    public GrowableBuffer<RowDetail> Details = new();

    /// <summary>Text that had to be rewritten, and the names of unknown namespaces.</summary>
    public GrowableBuffer<byte> Text = new();

    private long _rootChoice;

    public Schema Schema => schema;

    /// <summary>
    /// The last <see cref="FindChoice"/> of the root: its wildcard in the high half, and its row in the low. It is one
    /// word, because threads may share an owned telegram.
    /// </summary>
    public long RootChoice => Volatile.Read(ref _rootChoice);

    /// <summary>The telegram's kind, which nearly every rule asks for; negative until the first does.</summary>
    public int Kind { get; set; } = -1;

    public int Version { get; private set; }

    /// <summary>How much of the document was parsed.</summary>
    public int DocumentLength { get; set; }

    /// <summary>Whether the parse was asked to stop before the root ended, and did.</summary>
    public bool IsHeaderOnly { get; set; }

    public void Expire() => Version++;

    public void Reset(int documentLength)
    {
        DocumentLength = documentLength;
        _rootChoice = 0;
        Kind = -1;
        Rows.Reset(documentLength);
        Details.Reset(documentLength);
        Text.Reset(documentLength);
    }

    public void Release()
    {
        Expire();
        Rows.Release();
        Details.Release();
        Text.Release();
    }

    public TelegramIndex Clone() =>
        new(schema)
        {
            Rows = Rows.Clone(),
            Details = Details.Clone(),
            Text = Text.Clone(),
            DocumentLength = DocumentLength,
            IsHeaderOnly = IsHeaderOnly,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(int version)
    {
        if (version != Version)
        {
            ThrowExpired();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Row RowAt(int row) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Rows.Items), (uint)row);

    public ref RowDetail DetailOf(int row) => ref Details.Items[RowAt(row).Start];

    /// <summary>Gives a row that holds a value a detail, if it has none.</summary>
    public ref RowDetail EnsureDetail(int row)
    {
        ref Row found = ref RowAt(row);
        if ((found.Flags & RowFlags.HasDetail) == 0)
        {
            found.Start =
                Details.Add(new RowDetail { ContentStart = found.Start, TextStart = found.Start, TextLength = found.Length });
            found.Length = Row.AllBits;
            found.Flags |= RowFlags.HasDetail;
        }

        return ref Details.Items[found.Start];
    }

    /// <summary>Gives a row the text at some place in <see cref="Text"/>.</summary>
    public void SetRewrittenText(int row, int start, int length)
    {
        ref RowDetail detail = ref EnsureDetail(row);
        detail.TextStart = ~start;
        detail.TextLength = length;
    }

    public int ContentStartOf(int row) =>
        (RowAt(row).Flags & RowFlags.HasDetail) == 0 ? RowAt(row).Start : DetailOf(row).ContentStart;

    public int NumberOf(ref Row row) => (int)((nuint)Unsafe.ByteOffset(ref RowAt(0), ref row) / Row.Bytes);

    /// <summary>
    /// The resolved, untrimmed text of a row, never a null span. A container has none here: see <see cref="ElementContent"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> TextOf(ref byte document, ref Row row)
    {
        if ((row.Flags & (RowFlags.HasDetail | RowFlags.Container)) == 0)
        {
            return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref document, (uint)row.Start), row.Length);
        }

        return DetailedTextOf(ref document, ref row);
    }

    /// <summary>
    /// Whether an unknown row has a member's name. Inside an unknown element every row is unknown, and yet a typed view
    /// may be laid over it.
    /// </summary>
    public bool HasNameOf(ref byte document, int row, int member)
    {
        ref readonly MemberEntry entry = ref schema.MemberEntries[member];
        return schema.IsNamed(in entry, UnknownNameOf(ref document, row)) && ((RowAt(row).Flags & RowFlags.Attribute) != 0
            ? entry.Kind == MemberKind.Attribute && DetailOf(row).Namespace == KnownNames.None
            : entry.Kind == MemberKind.Element && schema.KnownNames.TableOf(DetailOf(row).Namespace) == entry.Table);
    }

    /// <summary>
    /// The child that fills a choice wildcard: the first that the dictionary has, or else the first foreign one; 0 for none.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int FindChoice(ref byte document, int parent, int wildcard)
    {
        ref readonly MemberEntry choice = ref schema.MemberEntries[wildcard];
        int found = 0;
        for (int row = parent + 1, end = parent + RowAt(parent).Size; row < end; row += RowAt(row).Size)
        {
            int member = RowAt(row).Member;
            if ((RowAt(row).Flags & RowFlags.Attribute) != 0)
            {
                continue;
            }

            if (member > wildcard && schema.IsNamed(in choice, schema.NameOf(member)))
            {
                found = row;
                break;
            }

            if (member == Schema.UnknownMember && found == 0
                && (schema.KnownNames.TableOf(DetailOf(row).Namespace) != choice.Table
                    || schema.IsNamed(in choice, UnknownNameOf(ref document, row))))
            {
                found = row;
            }
        }

        if (parent == 0)
        {
            Volatile.Write(ref _rootChoice, ((long)wildcard << 32) | (uint)found);
        }

        return found;
    }

    public ReadOnlySpan<byte> UnknownNameOf(ref byte document, int row) =>
        Whole(ref document).Slice(DetailOf(row).NameStart, DetailOf(row).NameLength);

    /// <summary>The namespace URI of a row; empty for none.</summary>
    public ReadOnlySpan<byte> NamespaceOf(int row)
    {
        ref Row found = ref RowAt(row);
        if (found.Member != Schema.UnknownMember)
        {
            return (found.Flags & RowFlags.Attribute) != 0
                ? default
                : schema.KnownNames.UriOfTable(schema.MemberEntries[found.Member].Table);
        }

        return UriOf(DetailOf(row).Namespace);
    }

    /// <summary>The URI that a <see cref="RowDetail.Namespace"/> stands for.</summary>
    public ReadOnlySpan<byte> UriOf(int id) => id >= 0 ? schema.KnownNames.UriOf(id) : CountedText(~id);

    /// <summary>Stores bytes after their length, and gives the offset.</summary>
    public int AddCountedText(ReadOnlySpan<byte> bytes)
    {
        int offset = Text.Count;
        int length = bytes.Length;

        // The bytes may lie in Text itself, so they are copied before it can grow and give its array back.
        byte[] copy = System.Buffers.ArrayPool<byte>.Shared.Rent(length + sizeof(int));
        MemoryMarshal.Write(copy, in length);
        bytes.CopyTo(copy.AsSpan(sizeof(int)));
        Text.Add(copy.AsSpan(0, length + sizeof(int)));
        System.Buffers.ArrayPool<byte>.Shared.Return(copy);
        return offset;
    }

    public ReadOnlySpan<byte> CountedText(int offset) =>
        Text.Items.AsSpan(offset + sizeof(int), MemoryMarshal.Read<int>(Text.Items.AsSpan(offset)));

    [DoesNotReturn]
    private static void ThrowExpired() => throw new InvalidOperationException(
        "This view has expired: its parser has parsed another telegram or was disposed. Call ToOwned() to keep a telegram.");

    private ReadOnlySpan<byte> Whole(ref byte document) => MemoryMarshal.CreateReadOnlySpan(ref document, DocumentLength);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<byte> DetailedTextOf(ref byte document, ref Row row)
    {
        if ((row.Flags & RowFlags.Container) != 0)
        {
            return ""u8;
        }

        ref RowDetail detail = ref Details.Items[row.Start];
        return detail.TextStart >= 0
            ? Whole(ref document).Slice(detail.TextStart, detail.TextLength)
            : Text.Items.AsSpan(~detail.TextStart, detail.TextLength);
    }
}
