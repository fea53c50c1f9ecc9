using System.ComponentModel;
using System.Text;
using JmaFast.Parsing;

namespace JmaFast.CompilerServices;

/// <summary>
/// Members that are found by name, for views generated from a <c>jmx_add</c> table alone. Each has a negative key, which
/// <see cref="Node"/> takes in place of a member id. A name matches whether or not the built-in dictionary has it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NamedMembers
{
    private static readonly Dictionary<string, int> Keys = [];

    // By the complement of the key. Readers take no lock: an entry is stored before its key is given out, and never changes.
    private static volatile Name[] _names = new Name[16];

    /// <summary>The key of the child element that has one of these names, in one of these namespaces.</summary>
    public static int Element(string[] uris, string[] spellings) => KeyOf(RowFlags.None, uris, spellings);

    /// <summary>The key of the attribute that has this name and no prefix.</summary>
    public static int Attribute(string name) => KeyOf(RowFlags.Attribute, [""], [name]);

    /// <summary>The node of an element that may hold additions.</summary>
    /// <exception cref="InvalidOperationException">The element was not read by a <see cref="TelegramParser"/>.</exception>
    public static Node HostOf(TelegramElement element) => !element.Exists || element.Node.Index.Schema == GeneratedSchema.Instance
        ? element.Node
        : throw new InvalidOperationException(
            "Additions extend the built-in views, and this element was read with another dictionary.");

    /// <summary>Whether a row has the name that a key stands for.</summary>
    internal static bool Matches(TelegramIndex index, ref byte document, int row, int key)
    {
        Name name = _names[~key];
        ref Row found = ref index.RowAt(row);
        return (found.Flags & RowFlags.Attribute) == name.Kind
            && IsAny(
                found.Member == Schema.UnknownMember ? index.UnknownNameOf(ref document, row) : index.Schema.NameOf(found.Member),
                name.Spellings)
            && IsAny(index.NamespaceOf(row), name.Uris);
    }

    private static bool IsAny(ReadOnlySpan<byte> text, byte[][] candidates)
    {
        foreach (byte[] candidate in candidates)
        {
            if (text.SequenceEqual(candidate))
            {
                return true;
            }
        }

        return false;
    }

    // Equal names share a key, so loading an assembly again adds nothing.
    private static int KeyOf(RowFlags kind, string[] uris, string[] spellings)
    {
        string text = $"{kind} {string.Join('|', spellings)} {string.Join('\0', uris)}";
        lock (Keys)
        {
            if (!Keys.TryGetValue(text, out int key))
            {
                Name[] names = Keys.Count < _names.Length ? _names : [.. _names, .. new Name[_names.Length]];
                names[Keys.Count] = new Name(
                    kind, Array.ConvertAll(uris, Encoding.UTF8.GetBytes), Array.ConvertAll(spellings, Encoding.UTF8.GetBytes));
                _names = names;
                Keys[text] = key = ~Keys.Count;
            }

            return key;
        }
    }

    private sealed record Name(RowFlags Kind, byte[][] Uris, byte[][] Spellings);
}
