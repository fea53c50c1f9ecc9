using System.Globalization;
using System.Text;
using JmaFast.CompilerServices;

namespace JmaFast.Fuzz.Differential;

/// <summary>
/// Writes small random telegrams through the writers' engine, and requires the parser to read back exactly what was written.
/// </summary>
internal sealed class RandomTelegrams(Random random) : IDisposable
{
    // The optional members that a telegram gets on top of the required ones. Small telegrams make for many inputs a second.
    private const int MostOptionalMembers = 12;

    private static readonly string[] Words =
        [
            "試験", "１２．５ｍ", "a", "5-", "　", "ｶﾅ", "𠮷", "é", "\u0085", "\u2028", "&", "<", ">", "\"", "'", "]]>", "&amp;", "<!--",
            " ",
            "\n", "\t", "\r", "\r\n",
        ];

    private readonly TelegramWriter _writer = new();
    private readonly TelegramParser _parser = new();
    private readonly List<(string Name, string Value)> _written = [], _read = [];
    private int _optionalMembersLeft;

    public byte[] Next()
    {
        _written.Clear();
        _optionalMembersLeft = random.Next(MostOptionalMembers + 1);
        SchemaMember root = GeneratedSchema.Instance.Roots[0];
        _written.Add((root.Name, ""));
        WriteMembers(WriterCursor.Start(_writer, GeneratedSchema.Instance, root.Id), root.Type!, isInBody: false);
        byte[] telegram = _writer.Finish();

        _read.Clear();
        Read(_parser.Parse(telegram).AsElement());
        if (!_written.SequenceEqual(_read))
        {
            throw new InvalidOperationException(
                $"The parser reads other values than were written:\n{Encoding.UTF8.GetString(telegram)}");
        }

        return telegram;
    }

    public void Dispose()
    {
        _writer.Dispose();
        _parser.Dispose();
    }

    private void Read(TelegramElement element)
    {
        _read.Add((element.Name.ToString(), element.Type is { Content: null } ? "" : Encoding.UTF8.GetString(element.Text.Raw)));
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            _read.Add((attribute.Name.ToString(), Encoding.UTF8.GetString(attribute.Value.Raw)));
        }

        foreach (TelegramElement child in element.Children)
        {
            Read(child);
        }
    }

    private void WriteMembers(WriterCursor element, SchemaType type, bool isInBody)
    {
        foreach (SchemaMember attribute in type.Members.Where(member =>
            member.Kind == MemberKind.Attribute && CountOf(member, isInBody) > 0))
        {
            element.Attribute(attribute.Id, Logged(attribute.Name, ValueOf(attribute.Value!)));
        }

        foreach (SchemaMember member in type.Members.Where(member => member.Kind != MemberKind.Attribute && member.Wildcard == 0))
        {
            SchemaMember[] choices = member.Kind == MemberKind.Wildcard
                ? Array.FindAll(type.Members, each => each.Wildcard == member.Id)
                : [member];
            for (int left = choices.Length > 0 ? CountOf(member, isInBody) : 0; left > 0; left--)
            {
                WriteChild(element, choices[random.Next(choices.Length)], isInBody || member.IsChoice);
            }
        }
    }

    private void WriteChild(WriterCursor parent, SchemaMember member, bool isInBody)
    {
        if (member.Type is not { } type)
        {
            parent.Element(member.Id, Logged(member.Name, ValueOf(member.Value!)));
            return;
        }

        string value = Logged(member.Name, type.Content is { } rule ? ValueOf(rule) : "");
        WriterCursor child = parent.Child(member.Id);
        WriteMembers(child, type, isInBody);
        child.Value(type.Content is null ? null : value);
    }

    // The bodies have most of the dictionary, so they get most of the optional members.
    private int CountOf(SchemaMember member, bool isInBody)
    {
        int count = member.MinOccurs;
        while (count < member.MaxOccurs && _optionalMembersLeft > 0 && random.Next(isInBody ? 4 : 12) == 0)
        {
            (count, _optionalMembersLeft) = (count + 1, _optionalMembersLeft - 1);
        }

        return count;
    }

    private string Logged(string name, string value)
    {
        _written.Add((name, value));
        return value;
    }

    private string ValueOf(ValueRule rule) => rule.Kind switch
    {
        _ when rule.Values.Count > 0 => rule.Values[random.Next(rule.Values.Count)],
        ValueKind.Text or ValueKind.TextList =>
            string.Concat(random.GetItems(Words, random.Next(16) == 0 ? random.Next(40) : random.Next(3))),
        _ => random.Next(-99, 999).ToString(CultureInfo.InvariantCulture),
    };
}
