namespace JmaFast.Parsing;

/// <summary>
/// The tags that came after one tag the last time. Telegrams repeat themselves, so these are nearly always right, and the
/// processor can fetch the next pattern before it has seen the next tag's bytes. A parser keeps one for each tag. A wrong
/// guess costs only time.
/// </summary>
/// <remarks>
/// Each guess is a tag's <em>key</em>: eight times its number in the table. So a key is both the offset of that tag's own guesses
/// and an eighth of the offset of the tag. Invariant: a guess is 0, for <see cref="TagTable.NoTag"/>, or a tag of the type
/// in which it is tried.
/// </remarks>
internal readonly record struct Guesses(uint NextSibling, uint FirstChild)
{
    public const int FirstChildOffset = sizeof(uint);
}
