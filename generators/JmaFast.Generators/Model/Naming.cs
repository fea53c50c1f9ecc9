using System.Text;
using JmaFast.Generators.Tables;

namespace JmaFast.Generators.Model;

/// <summary>Turns the tables' names into C# names.</summary>
internal static class Naming
{
    private static readonly string[] ViewMembers = ["Exists", "AsElement", "ToString", "Equals", "GetHashCode", "GetType"];

    public static string LabelOf(string prefix) => prefix switch
    {
        "jmx_ib" => "Information",
        "jmx_eb" => "Elements",
        "jmx_mete" => "Meteorology",
        "jmx_seis" => "Seismology",
        "jmx_volc" => "Volcanology",
        "jmx_add" => "Additions",
        _ => Identifier(prefix),
    };

    /// <summary>The name in PascalCase, without the characters that C# does not allow.</summary>
    public static string Identifier(string name)
    {
        var identifier = new StringBuilder();
        bool startsWord = true;
        foreach (char c in name)
        {
            if (char.IsLetterOrDigit(c))
            {
                identifier.Append(startsWord ? char.ToUpperInvariant(c) : c);
            }

            startsWord = !char.IsLetterOrDigit(c);
        }

        return identifier.Length > 0 && char.IsLetter(identifier[0]) ? identifier.ToString() : "_" + identifier;
    }

    /// <summary>Gives each member its property name. Elements choose first, so a clash renames the attribute.</summary>
    public static List<MemberModel> NameProperties(List<MemberModel> members, bool hasContent)
    {
        var taken = new HashSet<string>(hasContent ? [.. ViewMembers, "Value"] : ViewMembers);
        var named = new List<MemberModel>(members);
        foreach (int i in Enumerable.Range(0, members.Count).OrderBy(i => members[i].Kind == MemberKind.Attribute))
        {
            MemberModel member = members[i];
            if ((member.Kind == MemberKind.Wildcard) == member.IsChoice)
            {
                string suffix = member.Kind == MemberKind.Attribute ? "Attribute" : "Element";
                named[i] = member with { PropertyName = Claim(taken, Identifier(member.Name), suffix, member.Value?.Enum is null ? null : "Text") };
            }
        }

        return named;
    }

    /// <summary>Names a view. C# forbids a type to share a name with one of its members.</summary>
    public static string NameView(TypeRow row, IEnumerable<MemberModel> members, HashSet<string> takenInNamespace)
    {
        const string Marker = "type.";
        string wanted = Identifier(row.ViewName.Length > 0 ? row.ViewName : row.Name.StartsWith(Marker, StringComparison.Ordinal) ? row.Name.Substring(Marker.Length) : row.Name);
        HashSet<string> taken =
        [
            .. takenInNamespace,
            .. ViewMembers,
            "Value",
            .. members.Select(member => member.PropertyName),
            .. members.Where(member => member.Value?.Enum is not null).Select(member => member.PropertyName + "Text"),
        ];
        string name = Claim(taken, wanted, "View", null);
        takenInNamespace.Add(name);
        return name;
    }

    private static string Claim(HashSet<string> taken, string name, string suffix, string? twin)
    {
        while (taken.Contains(name) || taken.Contains(name + twin))
        {
            name += suffix;
        }

        taken.Add(name);
        taken.Add(name + twin);
        return name;
    }
}
