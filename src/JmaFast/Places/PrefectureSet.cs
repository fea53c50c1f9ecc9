using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using JmaFast.CompilerServices;
using JmaFast.Places;

namespace JmaFast;

/// <summary>Some prefectures, in the order of their codes. A place whose prefecture is not known has an empty set.</summary>
/// <remarks>
/// It can be kept, and written as <c>[Prefecture.Toyama, Prefecture.Ishikawa]</c>. In JSON it is an array of two-digit codes.
/// </remarks>
[CollectionBuilder(typeof(PrefectureSet), nameof(Create))]
[JsonConverter(typeof(PrefectureSetConverter))]
public readonly record struct PrefectureSet : IReadOnlyCollection<Prefecture>
{
    // Bit n stands for the prefecture whose code is n.
    private readonly ulong _bits;

    private PrefectureSet(ulong bits) => _bits = bits;

    /// <summary>The number of prefectures.</summary>
    public int Count => BitOperations.PopCount(_bits);

    /// <summary>Whether it has no prefecture.</summary>
    public bool IsEmpty => _bits == 0;

    /// <summary>The set of one prefecture; empty for <see cref="Prefecture.Unknown"/>.</summary>
    public static implicit operator PrefectureSet(Prefecture prefecture) =>
        new(prefecture is >= Prefecture.Hokkaido and <= Prefecture.Okinawa ? 1UL << (int)prefecture : 0);

    /// <summary>The prefectures that are in either set.</summary>
    public static PrefectureSet operator |(PrefectureSet left, PrefectureSet right) => new(left._bits | right._bits);

    /// <summary>The set of these prefectures.</summary>
    public static PrefectureSet Create(params ReadOnlySpan<Prefecture> prefectures)
    {
        PrefectureSet set = default;
        foreach (Prefecture prefecture in prefectures)
        {
            set |= prefecture;
        }

        return set;
    }

    /// <summary>The prefectures that a place lies in or touches; empty when the code does not tell.</summary>
    /// <param name="kind">The table that the code is from.</param>
    /// <param name="code">The place's code, as UTF-8.</param>
    public static PrefectureSet Of(PlaceKind kind, ReadOnlySpan<byte> code) => PlaceCodes.PrefecturesOf(kind, code);

    /// <summary>Whether it has this prefecture.</summary>
    public bool Contains(Prefecture prefecture) => Overlaps(prefecture);

    /// <summary>Whether the two sets share a prefecture.</summary>
    public bool Overlaps(PrefectureSet other) => (_bits & other._bits) != 0;

    /// <summary>
    /// Whether a place in these prefectures matters to those who serve <paramref name="served"/>. It does if either set is empty,
    /// because the place is then unknown, or they serve the whole country.
    /// </summary>
    public bool Concerns(PrefectureSet served) => IsEmpty || served.IsEmpty || Overlaps(served);

    /// <summary>The prefectures in the order of their codes.</summary>
    public Enumerator GetEnumerator() => new(_bits);

    /// <summary>The names in English, separated by commas.</summary>
    public override string ToString() => string.Join(", ", this);

    IEnumerator<Prefecture> IEnumerable<Prefecture>.GetEnumerator()
    {
        foreach (Prefecture prefecture in this)
        {
            yield return prefecture;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<Prefecture>)this).GetEnumerator();

    /// <summary>This set or, when it is empty, the other.</summary>
    internal PrefectureSet Or(PrefectureSet other) => IsEmpty ? other : this;

    /// <summary>Walks a <see cref="PrefectureSet"/>.</summary>
    public struct Enumerator
    {
        private ulong _rest;

        internal Enumerator(ulong bits) => _rest = bits;

        /// <summary>The current prefecture.</summary>
        public Prefecture Current { readonly get; private set; }

        /// <summary>Moves to the next prefecture, if there is one.</summary>
        public bool MoveNext()
        {
            if (_rest == 0)
            {
                return false;
            }

            Current = (Prefecture)BitOperations.TrailingZeroCount(_rest);
            _rest &= _rest - 1;
            return true;
        }
    }
}
