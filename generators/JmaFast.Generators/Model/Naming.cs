using System.Text;

namespace JmaFast.Generators.Model;

/// <summary>Turns the tables' names into C# names.</summary>
internal static class Naming
{
    public const string RuntimeNamespace = "JmaFast";
    public const string SchemaClass = "GeneratedSchema";
    public const string AdditionsWriting = "AdditionsWriting";
    public const string TypeMarker = "type.";

    /// <summary>The names in <see cref="RuntimeNamespace"/> that generated code uses, and so must not hide.</summary>
    public static readonly string[] RuntimeNames =
    [
        "CompilerServices", "Utf8Text", "TextList", "IsoDuration", "TelegramElement", "TelegramError", "TelegramFormatException",
        "TelegramParserOptions",
        "Information", "Elements", "Meteorology", "Seismology", "Volcanology",
    ];

    // An assembly's metadata limits the length of a full name.
    private const int MaxLength = 64;

    public static string LabelOf(string prefix) => prefix switch
    {
        "jmx_ib" => "Information",
        "jmx_eb" => "Elements",
        "jmx_mete" => "Meteorology",
        "jmx_seis" => "Seismology",
        "jmx_volc" => "Volcanology",
        "jmx_add" => "Additions",
        _ => Identifier(prefix) is var label && label == SchemaClass ? label + "Table" : label,
    };

    /// <summary>The name in PascalCase, without the characters that C# does not allow. No keyword is in PascalCase.</summary>
    public static string Identifier(string name)
    {
        var identifier = new StringBuilder();
        bool startsWord = true;
        foreach (char c in name)
        {
            if (char.IsLetterOrDigit(c) && identifier.Length < MaxLength)
            {
                identifier.Append(startsWord ? char.ToUpperInvariant(c) : c);
            }

            startsWord = !char.IsLetterOrDigit(c);
        }

        return identifier.Length > 0 && char.IsLetter(identifier[0]) ? identifier.ToString() : "_" + identifier;
    }

    /// <summary>Takes the first free one of the name, the name with its suffix, and that with a number.</summary>
    /// <param name="taken">The names of the scope, to which the result is added.</param>
    /// <param name="name">The name that is wanted.</param>
    /// <param name="suffix">What sets it apart after a clash.</param>
    /// <param name="twin">The ending of a second name that goes with it.</param>
    /// <param name="avoid">Names of another scope that it must not have.</param>
    public static string Claim(
        HashSet<string> taken, string name, string suffix, string twin = "", ICollection<string>? avoid = null)
    {
        string free = name;
        for (int tries = 1; taken.Contains(free) || taken.Contains(free + twin) || avoid?.Contains(free) == true; tries++)
        {
            free = tries == 1 ? name + suffix : $"{name}{suffix}{tries}";
        }

        taken.Add(free);
        taken.Add(free + twin);
        return free;
    }
}
