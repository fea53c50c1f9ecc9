using System.Runtime.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.CompilerServices;

/// <summary>
/// Finds a member among the rows inside a row. The search by id is inlined into <see cref="Node"/>'s accessors, so that each
/// has branches of its own for the processor to predict. The rare search by name is out of line, to keep a user's method small.
/// </summary>
/// <remarks>
/// Invariant: the row belongs to the index's current version. A member that is not there gives a null reference or span.
/// </remarks>
internal static class MemberLookup
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Row Find(ref Row parent, int member, TelegramIndex index, ref byte document)
    {
        ref Row end = ref Row.After(ref parent);
        for (ref Row row = ref Unsafe.Add(
            ref parent, 1); Unsafe.IsAddressLessThan(ref row, ref end); row = ref Row.After(ref row))
        {
            if (row.Member == member)
            {
                return ref row;
            }
        }

        return ref FindByName(ref parent, member, index, ref document);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> FindText(ref Row parent, int member, TelegramIndex index, ref byte document)
    {
        ref Row end = ref Row.After(ref parent);
        for (ref Row row = ref Unsafe.Add(
            ref parent, 1); Unsafe.IsAddressLessThan(ref row, ref end); row = ref Row.After(ref row))
        {
            if (row.Member == member)
            {
                return index.TextOf(ref document, ref row);
            }
        }

        return FindTextByName(ref parent, member, index, ref document);
    }

    /// <summary>
    /// The root has nearly every choice, which is a telegram's body, and is asked for it again and again. So that answer is kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ref Row FindChoice(ref Row parent, int wildcard, TelegramIndex index, ref byte document)
    {
        long known = index.RootChoice;
        int row = Unsafe.AreSame(ref parent, ref index.RowAt(0)) && (int)(known >> 32) == wildcard
            ? (int)known
            : index.FindChoice(ref document, index.NumberOf(ref parent), wildcard);
        return ref row == 0 ? ref Unsafe.NullRef<Row>() : ref index.RowAt(row);
    }

    /// <summary>
    /// Whether a row that is unknown, or any row for a key of <see cref="NamedMembers"/>, has the member's name.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool HasName(ref Row row, int member, TelegramIndex index, ref byte document) => member < 0
        ? NamedMembers.Matches(index, ref document, index.NumberOf(ref row), member)
        : row.Member == Schema.UnknownMember && index.HasNameOf(ref document, index.NumberOf(ref row), member);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ref Row FindByName(ref Row parent, int member, TelegramIndex index, ref byte document)
    {
        if (member < 0 || parent.Member == Schema.UnknownMember)
        {
            ref Row end = ref Row.After(ref parent);
            for (ref Row row = ref Unsafe.Add(
                ref parent, 1); Unsafe.IsAddressLessThan(ref row, ref end); row = ref Row.After(ref row))
            {
                if (HasName(ref row, member, index, ref document))
                {
                    return ref row;
                }
            }
        }

        return ref Unsafe.NullRef<Row>();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<byte> FindTextByName(ref Row parent, int member, TelegramIndex index, ref byte document)
    {
        ref Row row = ref FindByName(ref parent, member, index, ref document);
        return Unsafe.IsNullRef(ref row) ? default : index.TextOf(ref document, ref row);
    }
}
